package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;

/** What one run of the command gave. */
record Outcome(int status, String out, String err) {
  static Outcome of(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        new Main(out, err).run(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  JsonNode json() throws IOException {
    assertThat(status).as(err).isZero();
    return new ObjectMapper().readTree(out);
  }

  void failed(int expected, String... phrases) {
    assertThat(err).contains(phrases).doesNotContain("\tat ");
    assertThat(status).as(err).isEqualTo(expected);
  }
}
