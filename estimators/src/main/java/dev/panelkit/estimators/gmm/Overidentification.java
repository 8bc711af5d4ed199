package dev.panelkit.estimators.gmm;

import dev.panelkit.core.design.InstrumentGroup;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Solution;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tests that the instruments are valid: all of them, and each group given the others. */
record Overidentification(GmmStep first, GmmStep last) {
  private static final String HANSEN = "Hansen J: the instruments are valid";
  private static final Topic OF_HANSEN = Topic.essential(Topic.Kind.OVERIDENTIFICATION, "Hansen J");
  private static final String SARGAN = "Sargan: the same, if the errors have one variance";

  List<HypothesisTest> tests() {
    int df = first.weighting.rank() - first.solution.rank();
    if (df == 0) {
      return List.of(
          HypothesisTest.unavailable(HANSEN, "the model is exactly identified").about(OF_HANSEN));
    }
    Equations equations = first.equations;
    // Hansen's (1982) J is the two-step criterion, whichever step is reported.
    int rank = first.weighting.rank();
    GmmStep second =
        rank >= equations.stack.counts(0).clusters()
            ? null
            : last.equals(first) ? new GmmStep(first) : last;
    // Sargan's (1958) is the one-step criterion over the variance of the shocks.
    double squares = equations.transformedSquares(first.solution.slopes());
    var sargan =
        HypothesisTest.chiSquare(
            SARGAN, first.criterion() * equations.stack.transformed() / squares, df);
    if (second == null || second.unidentified().isPresent() || second.weighting.rank() != rank) {
      String why = "there are too few " + equations.stack.clusterNoun() + "s for the instruments";
      return List.of(HypothesisTest.unavailable(HANSEN, why).about(OF_HANSEN), sargan);
    }
    var hansen = HypothesisTest.chiSquare(HANSEN, second.criterion(), df).about(OF_HANSEN);
    List<HypothesisTest> tests = new ArrayList<>(List.of(hansen, sargan));
    subsets().forEach((name, member) -> difference(name, member, second).ifPresent(tests::add));
    return tests;
  }

  private Map<String, Predicate<Instruments.Origin>> subsets() {
    List<InstrumentGroup> groups = first.equations.instruments.groups;
    Map<String, Predicate<Instruments.Origin>> subsets = new LinkedHashMap<>();
    subsets.put(
        "the changes that instrument the levels",
        origin ->
            origin.group() != Instruments.EFFECTS
                && groups.get(origin.group()).byLag()
                && origin.equation() == InstrumentGroup.Equation.LEVEL);
    IntStream.range(0, groups.size())
        .forEach(g -> subsets.put(groups.get(g).toString(), origin -> origin.group() == g));
    return subsets;
  }

  /**
   * J less the criterion without a subset, weighted by the inverse of the remaining block of Ω.
   * Empty if the rest do not identify the model, or imply the subset.
   */
  private Optional<HypothesisTest> difference(
      String name, Predicate<Instruments.Origin> member, GmmStep second) {
    List<Instruments.Origin> origins = first.equations.instruments.origins;
    int[] rest =
        IntStream.range(0, origins.size()).filter(i -> !member.test(origins.get(i))).toArray();
    if (rest.length == origins.size() || rest.length < first.solution.rank()) {
      return Optional.empty();
    }
    Ldl omega = Ldl.of(Matrices.select(first.omega(), rest, rest));
    double[][] moments = Matrices.rows(rest.length, i -> first.moments[rest[i]]);
    Solution refit = Solution.of(moments, omega::solve);
    int df = second.weighting.rank() - omega.rank();
    if (df <= 0 || Math.min(omega.rank(), refit.rank()) < second.solution.rank()) {
      return Optional.empty();
    }
    double[] score = Moments.score(moments, refit.slopes());
    double fall = Math.max(0, second.criterion() - Matrices.dot(score, omega.solve(score)));
    return Optional.of(HypothesisTest.chiSquare("difference-in-Hansen for " + name, fall, df));
  }
}
