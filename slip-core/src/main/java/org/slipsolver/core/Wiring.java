package org.slipsolver.core;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.slipsolver.api.Backend;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.core.discovery.PluginPath;
import org.slipsolver.core.discovery.Providers;
import org.slipsolver.core.run.Algorithm;

/**
 * Assembles methods and plugins from what {@link ServiceLoader} finds. Each method is bound under
 * its name, so that a module laid over this one can replace it. Only instances and providers are
 * bound: for anything else Guice generates classes, which slows the start and makes Java 25 warn.
 */
final class Wiring extends AbstractModule {
  private final PluginPath path;

  Wiring(PluginPath path) {
    this.path = path;
  }

  static <T> Key<T> key(Class<T> type, String name) {
    return Key.get(type, Names.named(name));
  }

  @Override
  protected void configure() {

    Provider<List<Algorithm>> algorithms =
        parts(Algorithm.class, algorithm -> algorithm.method().name());
    Provider<Plugins> plugins =
        () ->
            new Plugins(
                Providers.load(IntegerSubproblemSolver.class, Backend::id, path.loader()),
                Providers.load(MiqpSolver.class, Backend::id, path.loader()),
                Providers.load(MilpSolver.class, Backend::id, path.loader()),
                Providers.load(ProblemPlugin.class, ProblemPlugin::id, path.loader()),
                algorithms.get(),
                path.faults());
    bind(Plugins.class).toProvider(plugins);
  }

  private <T> Provider<List<T>> parts(Class<T> type, Function<T, String> name) {
    List<Provider<T>> parts = new ArrayList<>();
    for (T part : ServiceLoader.load(type, Wiring.class.getClassLoader())) {
      bind(key(type, name.apply(part))).toInstance(part);
      parts.add(getProvider(key(type, name.apply(part))));
    }
    return () -> parts.stream().map(Provider::get).toList();
  }
}
