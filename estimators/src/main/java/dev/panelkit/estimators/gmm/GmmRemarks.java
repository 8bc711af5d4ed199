package dev.panelkit.estimators.gmm;

import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.InstrumentGroup;
import dev.panelkit.core.design.InstrumentGroup.Equation;
import dev.panelkit.core.design.InstrumentGroup.Member;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Regression;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.result.Remark;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.estimators.linear.Exogeneity;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** What a GMM fit owes its reader: which rows and instruments it used, and reasons to doubt it. */
@SuppressWarnings("AnnotateFormatMethod") // MessagesTest checks the formats.
record GmmRemarks(Equations equations, GmmStep first, GmmStep last, Findings findings) {
  /** Below this first-stage F, the bias is roughly a tenth of that of least squares, or more. */
  private static final double WEAK = 10;

  void report() {
    findings.statistic("instruments", first.weighting.rank());
    rows();
    listInstruments();
    doubtSelfInstruments();
    String reader = equations.stack.form.forward() ? "Forward means" : "Differences";
    equations
        .instruments
        .excludedRows()
        .warning(reader + " and instruments")
        .ifPresent(findings::warning);
    count();
    strength();
    range();
  }

  private void note(String format, Object... values) {
    findings.note(format.formatted(values));
  }

  private void warn(String format, Object... values) {
    findings.warning(format.formatted(values));
  }

  private Design design() {
    return equations.stack.design;
  }

  private void rows() {
    Stack stack = equations.stack;
    if (!stack.form.forward()) {
      Transform.differences().keepingSharedEffects().report(design(), findings);
    } else {
      String rows = Words.count(design().rows() - stack.transformed(), "usable row");
      note(
          "No equation in deviations, for want of a complete row after it or of an instrument: %s.",
          rows);
    }
    if (stack.withoutInstrument > 0) {
      note(
          "Left out for a missing value in iv(): %s.",
          Words.count(stack.withoutInstrument, "equation"));
    }
  }

  /**
   * Each group counts the columns that add to those before them, so the counts add up to the rank.
   */
  private void listInstruments() {
    Instruments instruments = equations.instruments;
    Set<Integer> useful = new HashSet<>();
    for (Equation equation : Equation.values()) {
      Map<Integer, Long> counts = new TreeMap<>(Integer::compareUnsigned);
      for (int i = 0; i < instruments.count(); i++) {
        Instruments.Origin origin = instruments.origins.get(i);
        if (origin.equation() == equation && !first.firstWeighting.isDependent(i)) {
          counts.merge(origin.group(), 1L, Long::sum);
        }
      }
      useful.addAll(counts.keySet());
      if (!counts.isEmpty()) {
        var sources = new StringJoiner("; ");
        counts.forEach((group, count) -> sources.add(count + " from " + source(group)));
        long total = counts.values().stream().mapToLong(count -> count).sum();
        String one = equations.stack.form.equation(equation == Equation.LEVEL);
        String where = equation == Equation.BOTH ? "both equations at once" : one;
        note("%s for %s: %s.", Words.count(total, "instrument"), where, sources);
      }
    }
    int collinear = instruments.z.usedColumns() + instruments.redundant - first.weighting.rank();
    if (collinear > 0) {
      note("Left out as collinear with the others: %s.", Words.count(collinear, "instrument"));
    }
    boolean listed = !design().listedInstruments().isEmpty();
    for (int g = 0; g < instruments.groups.size(); g++) {
      if (!useful.contains(g) && (instruments.groups.get(g).byLag() || listed)) {
        warn(
            "%s adds no instrument: its values are missing, vanish with the transformation or"
                + " repeat the others.",
            source(g));
      }
    }
  }

  private String source(int group) {
    return group != Instruments.EFFECTS
        ? equations.instruments.groups.get(group).toString()
        : equations.dummies.count == 0 ? "the constant" : "the time effects";
  }

  /** Warns of instruments that hold the very shock that they are set against. */
  private void doubtSelfInstruments() {
    int horizon = design().stepsAhead();
    if (design().listedInstruments().isEmpty() || horizon < 0) {
      Exogeneity.doubts(design()).forEach(findings::warning);
    }
    // In a projection the error holds the shocks of all the periods up to the outcome's.
    int overlap = Math.max(0, horizon);
    if (overlap > 0) {
      design().listedInstruments().forEach(this::doubtWithinHorizon);
    }
    for (InstrumentGroup group : equations.instruments.groups) {
      boolean inLevels = group.equation() == Equation.LEVEL;
      int least = inLevels ? 1 : 2;
      OptionalInt nearest =
          group.members().stream().flatMapToInt(series -> series.behindOutcome().stream()).min();
      if (nearest.isEmpty()) {
        continue;
      }
      if (nearest.getAsInt() + group.from() - overlap < least) {
        warn(
            "%s holds the outcome at under lag %s, which is correlated with the error, so the"
                + " estimates are inconsistent.",
            group, least);
      } else if (equations.stack.form.forward()
          && !group.byLag()
          && !group.passthru()
          && !inLevels) {
        findings.warning(
            group
                + " holds later outcomes once it is taken in forward deviations, so the estimates"
                + " are inconsistent. Give it passthru = true, or use gmm().");
      }
    }
  }

  /**
   * At a horizon above 0, the error of period t holds the shocks to every series after t. So the
   * equation in levels needs instruments dated t or earlier, and the transformed one t − 1.
   */
  private void doubtWithinHorizon(InstrumentGroup group) {
    boolean inLevels = group.equation() == Equation.LEVEL;
    boolean forward = equations.stack.form.forward();
    // A forward deviation holds all later values, and is dated a period after its own row.
    boolean deviates = forward && !group.byLag() && !group.passthru() && !inLevels;
    int least = inLevels || (forward && group.passthru()) ? 0 : 1;
    List<String> dummies =
        design().terms().stream().filter(Term::isPeriodDummy).map(Term::name).toList();
    List<String> late =
        group.members().stream()
            .filter(series -> deviates || series.lag() + group.from() < least)
            .map(Member::name)
            .filter(name -> !dummies.contains(name))
            .toList();
    if (!late.isEmpty()) {
      warn(
          "At horizons above 0, %s is dated within the horizon, and so is correlated with the error"
              + " unless it is known in advance. The estimates are then inconsistent. Use its lags,"
              + " as in gmm(%s, 1:3), or leave --instruments out.",
          group, Words.oneLine(late.get(0)));
    }
  }

  private void count() {
    Counts counts = equations.stack.counts(0);
    String instruments = "The " + Words.count(first.weighting.rank(), "instrument");
    String clusters = Words.count(counts.clusters(), equations.stack.clusterNoun());
    boolean collapsed =
        equations.instruments.groups.stream().allMatch(group -> !group.byLag() || group.collapse());
    String remedy =
        design().listedInstruments().isEmpty()
            ? (collapsed ? "Limit the lags with maxlag." : "Use collapse=true or maxlag.")
            : (collapsed ? "Give gmm() fewer lags." : "Give gmm() collapse = true, or fewer lags.");
    if (first.weighting.rank() > counts.clusters()) {
      String effect =
          first.weighting.rank() > counts.units()
              ? "which pulls the estimate toward fixed effects"
              : "so Hansen's tests and a second step cannot be trusted";
      warn("%s outnumber the %s, %s. %s", instruments, clusters, effect, remedy);
    } else if (2L * first.weighting.rank() > counts.clusters()) {
      warn(
          "%s are many for %s, so Hansen's tests will seldom reject even invalid ones. %s",
          instruments, clusters, remedy);
    }
    if (last.weighting.rank() < first.weighting.rank()) {
      findings.warning(
          "The two-step weight matrix is singular, so a generalised inverse is used; programs"
              + " differ in which.");
    }
  }

  /** Reports the weakest first stage among the terms that do not instrument themselves. */
  private void strength() {
    double[][] inverse = first.solution.inverse();
    double[][] report = equations.report();
    Map<String, Double> strengths = new LinkedHashMap<>();
    for (String term : equations.instrumented()) {
      double[] contrast = report[equations.terms.names.indexOf(term)];
      strengths.put(term, firstStageF(Matrices.times(inverse, contrast), contrast));
    }
    strengths.entrySet().stream()
        .min(Map.Entry.comparingByValue())
        .ifPresent(weakest -> weakest(weakest.getKey(), weakest.getValue()));
  }

  private void weakest(String term, double strength) {
    findings.statistic("firstStageF", strength);
    if (strength < WEAK) {
      String text =
          String.format(
              "The instruments are weak for %s, with a first-stage F of %s, so the estimates may be"
                  + " biased and their intervals too short. Compare with fewer instruments%s or"
                  + " bc.",
              Words.oneLine(term),
              Words.rounded(strength, 2),
              equations.stack.form.system() ? "" : ", system=true");
      findings.remark(new Remark(Topic.essential(Topic.Kind.WEAK_INSTRUMENTS, term), true, text));
    }
  }

  /**
   * After Sanderson and Windmeijer (2016): take from a term what the other terms' first stages
   * explain, and set the rest's explained sum of squares, per spare instrument, against its mean
   * square. Here that rest is X times the direction.
   */
  private double firstStageF(double[] direction, double[] contrast) {
    Stack stack = equations.stack;
    double explained = Matrices.dot(direction, contrast);
    double squares = 0;
    double scale = 0;
    for (int e = 0; e < stack.size(); e++) {
      squares += Math.pow(equations.fitted(e, direction), 2);
      scale += stack.covariance(e, e);
    }
    return explained / (first.weighting.rank() - first.solution.rank() + 1) / (squares / scale);
  }

  /**
   * Fixed effects puts the persistence too low and pooled least squares too high, so a sound
   * estimate lies between them (Bond 2002).
   */
  private void range() {
    try {
      Fit within = BlockSample.of(design()).within();
      Fit pooled = Regression.of(design(), Transform.levels()).fit("pooled").build();
      double estimate = persistence(equations.terms.names, last.coefficients());
      double low = persistence(within.terms(), within.coefficients());
      double high = persistence(pooled.terms(), pooled.coefficients());
      if (low < high && (estimate < low || estimate > high)) {
        warn(
            "The persistence, %s, lies outside the range from fe (%s) to pooled (%s), whose biases"
                + " should bracket it. The instruments may be weak or invalid.",
            Words.rounded(estimate, 3), Words.rounded(low, 3), Words.rounded(high, 3));
      }
    } catch (InputException e) {
      findings.note(
          "The persistence could not be compared with those of fe and pooled. "
              + e.commandLineMessage());
    }
  }

  /** NaN for a static model. */
  private double persistence(List<String> names, double[] coefficients) {
    return Autoregression.of(design().terms(), names)
        .map(past -> past.persistence(coefficients))
        .orElse(Double.NaN);
  }
}
