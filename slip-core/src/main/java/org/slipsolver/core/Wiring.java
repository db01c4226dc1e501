package org.slipsolver.core;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.slipsolver.api.Backend;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.ProblemPlugin;

/**
 * Binds what {@link ServiceLoader} finds, and builds {@link Plugins} from it. Only instances and
 * providers are bound: for anything else Guice generates classes, which slows the start and makes
 * Java 25 warn.
 */
final class Wiring extends AbstractModule {
  private final PluginPath path;

  Wiring(PluginPath path) {
    this.path = path;
  }

  @Override
  protected void configure() {
    var subproblemSolvers =
        discover(
            new TypeLiteral<Providers<IntegerSubproblemSolver>>() {},
            IntegerSubproblemSolver.class,
            Backend::id);
    var miqpSolvers =
        discover(new TypeLiteral<Providers<MiqpSolver>>() {}, MiqpSolver.class, Backend::id);
    var problems =
        discover(
            new TypeLiteral<Providers<ProblemPlugin>>() {}, ProblemPlugin.class, ProblemPlugin::id);
    Provider<Plugins> plugins =
        () ->
            new Plugins(subproblemSolvers.get(), miqpSolvers.get(), problems.get(), path.faults());
    bind(Plugins.class).toProvider(plugins);
  }

  private <T> Provider<Providers<T>> discover(
      TypeLiteral<Providers<T>> type, Class<T> service, Function<T, String> id) {
    bind(type).toInstance(Providers.load(service, id, path.loader()));
    return getProvider(com.google.inject.Key.get(type));
  }
}
