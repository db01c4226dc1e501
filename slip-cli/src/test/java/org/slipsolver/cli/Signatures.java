package org.slipsolver.cli;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What other code can rely on in some types, as lines of the form {@code Type: promise}. */
final class Signatures {
  private static final String ABSTRACT = "abstract ";
  private static final String EXTENSIBLE = ": may be extended";

  private Signatures() {}

  static SortedSet<String> of(Collection<Class<?>> types) {
    SortedSet<String> lines = new TreeSet<>();
    types.stream().filter(Signatures::isVisible).forEach(type -> lines.addAll(of(type)));
    return lines;
  }

  /** The released promises that no longer hold, and the methods that implementers now lack. */
  static List<String> breaks(Set<String> released, Set<String> current) {
    Stream<String> gone =
        released.stream()
            .filter(line -> !current.contains(line))
            .filter(line -> !current.contains(line.replace(ABSTRACT, "")))
            .map(line -> "gone or changed: " + line);
    Stream<String> demanded =
        current.stream()
            .filter(line -> line.contains(": " + ABSTRACT) && !released.contains(line))
            .filter(line -> released.contains(line.substring(0, line.indexOf(':')) + EXTENSIBLE))
            .map(line -> "needs a default: " + line);
    return Stream.concat(gone, demanded).sorted().toList();
  }

  private static List<String> of(Class<?> type) {
    String name = name(type);
    List<String> lines = new ArrayList<>();
    lines.add(name + ": is " + kind(type) + variables(type.getTypeParameters()));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      lines.add(name + EXTENSIBLE);
    }
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class))
        .forEach(parent -> lines.add(name + ": extends " + name(parent)));
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(member -> !member.isSynthetic() && isVisible(member.getModifiers()))
        .forEach(member -> lines.add(name + ": " + describe(member)));
    return lines;
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return "an interface";
    }
    return Modifier.isAbstract(type.getModifiers()) ? "a base class" : "a class";
  }

  private static String describe(Member member) {
    int binding = Modifier.PROTECTED | Modifier.ABSTRACT | Modifier.STATIC;
    if (!Modifier.isFinal(member.getDeclaringClass().getModifiers()) || member instanceof Field) {
      binding |= Modifier.FINAL;
    }
    String modifiers = (Modifier.toString(member.getModifiers() & binding) + " ").stripLeading();
    if (member instanceof Field field) {
      return modifiers + field.getName() + " -> " + name(field.getGenericType());
    }
    Executable code = (Executable) member;
    Type[] thrown = code.getGenericExceptionTypes();
    return modifiers
        + (code instanceof Method ? code.getName() : "new")
        + variables(code.getTypeParameters())
        + ("(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "...)" : ")"))
        + (code instanceof Method method ? " -> " + name(method.getGenericReturnType()) : "")
        + (thrown.length == 0 ? "" : " throws " + names(thrown));
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(variable -> "<" + variable + " extends " + names(variable.getBounds()) + ">")
        .collect(joining());
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Signatures::name).collect(joining(", "));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("org\\.slipsolver\\.|java\\.(lang|util)\\.", "");
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
