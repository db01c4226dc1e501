package org.slipsolver.api.model;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns any texts into distinct names that every reader of LP and MPS files takes. */
final class ModelNames {
  /** CBC reads 100 characters, which leaves room for a number. */
  private static final int LONGEST = 88;

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern INVALID = Pattern.compile("[^A-Za-z0-9]+");
  private static final Pattern EDGES = Pattern.compile("^_|_$");

  /** What some reader takes for the start of a number, or for a keyword. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "|(\\d|e\\d|inf|nan).*|e|(min|max)(imi[sz]e|imum)?|s|st|subject|such|to|that|bounds?|free"
              + "|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos|end|marker"
              + "|name|objsense|rows|columns|rhs|ranges|endata",
          Pattern.CASE_INSENSITIVE);

  private final Map<String, Integer> uses = new HashMap<>();

  /** The second use of a name ends in ".2". No other name has a dot. */
  String of(String text) {
    String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    plain = plain.replace("<=", " le ").replace(">=", " ge ").replace("==", " eq ");
    String name = EDGES.matcher(INVALID.matcher(plain).replaceAll("_")).replaceAll("");
    name = name.substring(0, Math.min(name.length(), LONGEST));
    name = RESERVED.matcher(name).matches() ? "_" + name : name;
    int use = uses.merge(name, 1, Integer::sum);
    return use == 1 ? name : name + "." + use;
  }
}
