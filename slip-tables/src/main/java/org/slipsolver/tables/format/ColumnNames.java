package org.slipsolver.tables.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the name that a user gives finds its column. */
public final class ColumnNames {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern UNIT = Pattern.compile("(?<=.) ?([(\\[].*| in .*| / .*)");

  private ColumnNames() {}

  /** An exact heading goes before one in another letter case, and that before one with a unit. */
  public static List<Predicate<String>> tests(String name) {
    String wanted = normal(CsvText.plain(name).strip());
    return List.of(
        wanted::equals,
        wanted::equalsIgnoreCase,
        heading -> withoutUnit(heading).equalsIgnoreCase(wanted));
  }

  public static int[] passing(List<String> headings, Predicate<String> test) {
    return IntStream.range(0, headings.size()).filter(k -> test.test(headings.get(k))).toArray();
  }

  /** The places of the JSON paths that are the name, or else of those that end in it. */
  public static int[] ofPaths(List<String> paths, String name) {
    return tests(name).stream()
        .flatMap(
            test ->
                Stream.<Predicate<String>>of(test, path -> endings(path).stream().anyMatch(test)))
        .map(test -> passing(paths, test))
        .filter(found -> found.length > 0)
        .findFirst()
        .orElse(new int[0]);
  }

  /** The shortest name that finds only this one of the paths. */
  public static String shortest(List<String> paths, String path) {
    return endings(path).stream()
        .filter(ending -> ofPaths(paths, ending).length == 1)
        .filter(ending -> paths.get(ofPaths(paths, ending)[0]).equals(path))
        .findFirst()
        .orElse(path);
  }

  /** For a.b.c these are c, b.c and a.b.c. */
  public static List<String> endings(String path) {
    List<String> endings = new ArrayList<>();
    for (int at = path.length() - 1; at > 0; at--) {
      if (path.charAt(at - 1) == '.') {
        endings.add(path.substring(at));
      }
    }
    endings.add(path);
    return endings;
  }

  public static String withoutUnit(String heading) {
    return UNIT.matcher(heading).replaceFirst("");
  }

  /** With single spaces. */
  public static String normal(String name) {
    return SPACES.matcher(name).replaceAll(" ");
  }
}
