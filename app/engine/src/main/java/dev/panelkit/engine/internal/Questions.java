package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * What --test and --after ask of all the columns of a table. A column may be unable to answer, as
 * for want of a term, provided that some other can.
 */
public final class Questions {
  private static final String AFTER = "--after";
  private static final Topic REQUESTED = Topic.essential(Topic.Kind.REQUESTED, "");

  private final Plan plan;
  private final Set<String> answered = new HashSet<>();
  private final Map<String, InputException> faults = new LinkedHashMap<>();

  public Questions(Plan plan) {
    this.plan = plan;
  }

  /** Takes note of whether a model implies a path. */
  void askPaths(List<Term> terms, List<Method> methods) {
    if (!plan.after().isEmpty()
        && methods.stream()
            .noneMatch(method -> method.estimator().extension().traits().dynamics())) {
      throw new InputException(
          "--after needs linear dynamics, which the coefficients of %s do not give. Leave the"
              + " option out.",
          methods.get(0));
    }
    if (!plan.after().isEmpty()) {
      ImpliedPaths.objection(terms)
          .ifPresentOrElse(fault -> faults.put(AFTER, fault), () -> answered.add(AFTER));
    }
  }

  /** Each hypothesis's test on a fit, once its uncertainty is known. */
  List<Function<Uncertainty, HypothesisTest>> askTests(Fit fit) {
    return plan.tests().stream()
        .map(text -> askTest(fit, text).andThen(test -> test.about(REQUESTED)))
        .toList();
  }

  private Function<Uncertainty, HypothesisTest> askTest(Fit fit, String text) {
    try {
      Restriction restriction = new RestrictionParser(text, fit.terms(), fit.dropped()).parse();
      answered.add(text);
      return uncertainty -> uncertainty.test(restriction);
    } catch (RestrictionParser.MissingTerm fault) {
      faults.put(text, fault);
      return any -> HypothesisTest.unavailable(text.strip(), "not all its terms are estimated");
    }
  }

  /** Refuses a question that no column so far can answer. */
  public void requireAnswered() {
    faults.forEach(
        (question, fault) -> {
          if (!answered.contains(question)) {
            throw fault;
          }
        });
  }
}
