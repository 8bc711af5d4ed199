package dev.panelkit.core.design;

/** Something that a model may ask for, which a method must honour or refuse. */
public enum Feature {
  TIME_EFFECTS("time effects"),
  WEIGHTS("--weights"),
  CLUSTERS("--cluster"),
  PREDETERMINED("--predetermined");

  private final String label;

  Feature(String label) {
    this.label = label;
  }

  /** What messages call it. */
  public String label() {
    return label;
  }
}
