package dev.panelkit.core.design;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * Something that a model may ask for, which a method must honour or refuse. Later releases may add
 * more, so a plugin should list those that it honours one by one.
 */
public enum Feature {
  TIME_EFFECTS("time effects"),
  WEIGHTS("--weights"),
  CLUSTERS("--cluster"),
  PREDETERMINED("--predetermined"),
  /** Absorbed effects other than those of the unit and the period. */
  FURTHER_EFFECTS("further effects"),
  UNIT_TRENDS("unit trends"),
  INSTRUMENTS("instruments in the formula"),
  /** Two ways of clustering, or one that cuts across units. It comes with {@link #CLUSTERS}. */
  CROSSED_CLUSTERS("clusters that cut across units"),
  ENDOGENOUS("--endogenous"),
  /** GMM's instruments, listed one by one; see {@link Design#listedInstruments}. */
  LISTED_INSTRUMENTS("--instruments");

  private final String label;

  Feature(String label) {
    this.label = label;
  }

  static Optional<Feature> askedBy(String option) {
    return Stream.of(values()).filter(own -> own.label.equals("--" + option)).findAny();
  }

  /** What messages call it. */
  public String label() {
    return label;
  }

  /**
   * Whether it only tells an estimator which instruments to make. It asks nothing of an inference,
   * and among methods side by side it is enough that one uses it.
   */
  public boolean isAboutInstruments() {
    return this == PREDETERMINED || this == ENDOGENOUS || this == LISTED_INSTRUMENTS;
  }
}
