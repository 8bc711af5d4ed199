package dev.panelkit.core.plugin;

import java.util.List;

/** An extension whose name, summary and options are given once, to its constructor. */
public abstract class Named implements Extension {
  private final String name;
  private final String summary;
  private final List<Option<?>> options;

  protected Named(String name, String summary, Option<?>... options) {
    this.name = name;
    this.summary = summary;
    this.options = List.of(options);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public List<Option<?>> options() {
    return options;
  }
}
