package org.slipsolver.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.slipsolver.bench.suite.Course.Find;

class RaceReportTest {
  @Test
  void ratiosCountFromTheFirstPointWithinTheAllowanceAndMarkWhoNeverGotThere() {
    SuiteProblem problem =
        new SuiteProblem("a|b", Path.of(""), Optional.of(new BestKnown(100, 0.01)));
    List<Find> finds = List.of(new Find(1, 102), new Find(2, 100.5), new Find(3, 100));
    Course own = new Course("default", finds, 98, false, 6, "");
    List<Course> rivals =
        List.of(
            new Course("quick", List.of(new Find(0.5, 100)), 100, true, 2, ""),
            new Course("slow", List.of(new Find(1, 125)), 100, false, 10, ""),
            new Course("lost", List.of(), Double.NEGATIVE_INFINITY, false, 8, ""));
    assertThat(new RaceReport(List.of(new Race(problem, own, rivals))).markdown())
        .contains(
            "| problem | default | quick | slow | lost |\n",
            "| a\\|b | 100, 2%, 6 s | 100, proven, 2 s | 125, 20%, 10 s | none, 8 s |\n",
            "| a\\|b | 4 / > 3 | < 0.2 / - | < 0.25 / - |\n");
  }
}
