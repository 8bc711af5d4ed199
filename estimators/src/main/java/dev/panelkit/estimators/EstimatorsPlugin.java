package dev.panelkit.estimators;

import dev.panelkit.core.Internal;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Plugin;
import dev.panelkit.estimators.jackknife.HalfPanelJackknife;
import dev.panelkit.estimators.within.FixedEffects;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Provides the bundled estimators, and the paper's labels for its methods. */
@Internal
public final class EstimatorsPlugin implements Plugin {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(FixedEffects.class, HalfPanelJackknife.class);
  }

  @Override
  public Map<String, String> methodLabels() {
    return new TreeMap<>(
        Map.of(
            "FE-CCM",
            "fe:ccm",
            "HK",
            "hk:classical",
            "GMM",
            "gmm:classical",
            "TSLS",
            "ah:ccm",
            "HPJ-CCM",
            "hpj:ccm",
            "HPJ-FEB",
            "hpj:bootstrap-fe",
            "HPJ-HPJB",
            "hpj:bootstrap",
            "HPJ-HPJPB",
            "hpj:bootstrap-t"));
  }
}
