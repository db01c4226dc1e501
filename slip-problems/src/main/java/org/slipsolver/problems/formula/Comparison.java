package org.slipsolver.problems.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;

/**
 * A constraint as a file spells it, cut into its two sides. It holds where sign·(left − right) is
 * at most 0, or is 0 for an equality.
 *
 * @param right has spaces in place of all before it, which keeps the positions in messages right
 */
public record Comparison(
    String key, String text, String left, String right, int sign, boolean isEquality) {
  private static final Pattern BRACKET_OR_RELATION = Pattern.compile("[()]|[<>=!≤≥]+");

  /** The list under a key, if there is one. */
  public static List<Comparison> read(Settings settings, String key) {
    return settings.has(key)
        ? settings.texts(key).stream().map(text -> parse(settings, key, text.strip())).toList()
        : List.of();
  }

  /** A relation within brackets belongs to the condition of an {@code if}. */
  private static Comparison parse(Settings settings, String key, String text) {
    List<Comparison> found = new ArrayList<>();
    Matcher symbol = BRACKET_OR_RELATION.matcher(text);
    for (int depth = 0; found.size() < 2 && symbol.find(); ) {
      String relation = symbol.group();
      depth += relation.equals("(") ? 1 : relation.equals(")") ? -1 : 0;
      if (depth > 0 || relation.equals("(") || relation.equals(")")) {
        continue;
      }
      int sign =
          switch (relation) {
            case "<=", "≤", "==" -> 1;
            case ">=", "≥" -> -1;
            default ->
                throw error(settings, key, text, "write <=, >= or == in place of " + relation);
          };
      String left = text.substring(0, symbol.start());
      String right = " ".repeat(symbol.end()) + text.substring(symbol.end());
      found.add(new Comparison(key, text, left, right, sign, relation.equals("==")));
    }
    if (found.size() != 1) {
      throw error(
          settings,
          key,
          text,
          found.isEmpty()
              ? "join two formulas by <=, >= or == outside all brackets, as in \"tank >= 40\""
              : "write one comparison in each constraint, as in [\"x >= 0\", \"x <= 1\"]");
    }
    return found.get(0);
  }

  /** An error that names the file, the key and this constraint. */
  public BadInputException error(Settings settings, String complaint) {
    return error(settings, key, text, complaint);
  }

  private static BadInputException error(
      Settings settings, String key, String text, String complaint) {
    return settings.error(
        key,
        "in '" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "': " + complaint);
  }
}
