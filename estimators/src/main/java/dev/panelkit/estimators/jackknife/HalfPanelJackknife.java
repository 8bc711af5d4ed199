package dev.panelkit.estimators.jackknife;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.blocks.Partitions;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import java.util.List;

/**
 * The half-panel jackknife of Dhaene and Jochmans, 2β − Σ_h (N_h/N)·β_h, which cancels the 1/T term
 * of the bias. Each unit's own rows are halved.
 */
@Internal
public final class HalfPanelJackknife extends Jackknife {
  private static final Option<String> SPLIT =
      Option.choice(
          "split",
          "With odd T: average both cuts, round the first half down or up, or drop the first row",
          "both",
          "floor",
          "ceiling",
          "drop");

  public HalfPanelJackknife() {
    super("hpj", "Half-panel jackknife: removes the 1/T bias", OF, SPLIT);
  }

  @Override
  public String defaultInference() {
    return "bootstrap-t";
  }

  /**
   * Two rows for each half. A shorter unit would bring its large bias into the whole alone. The
   * published rule of dropping a row keeps such units, and so must its replication.
   */
  @Override
  protected int leastRows(Options options) {
    return dropsRow(options) ? 2 : 4;
  }

  @Override
  protected Combination combine(Lengths lengths, Options options) {
    return Partitions.halfPanel(
        switch (options.get(SPLIT)) {
          case "floor" -> List.of(Partitions.FLOOR_HALVES);
          case "ceiling" -> List.of(Partitions.CEILING_HALVES);
          default -> Partitions.HALVES;
        },
        lengths);
  }

  /** Dropping a row is the rule of Chudik, Pesaran and Yang (2018). */
  @Override
  protected int multipleOfRows(Options options) {
    return dropsRow(options) ? 2 : 1;
  }

  private static boolean dropsRow(Options options) {
    return options.get(SPLIT).equals("drop");
  }
}
