package dev.panelkit.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Extension;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Binds {@link Panelkit} and {@link Catalog} in a host's injector. That injector builds the
 * extensions, so their constructors may ask for the host's services.
 */
public final class PanelkitModule extends AbstractModule {
  private final ClassLoader loader;

  /** Uses the plugins on the class path. */
  public PanelkitModule() {
    this(PanelkitModule.class.getClassLoader());
  }

  /** Uses the plugins that a class loader sees. */
  public PanelkitModule(ClassLoader loader) {
    this.loader = loader;
  }

  @Provides
  @Singleton
  Catalog provideCatalog(Injector injector) {

    // A host may demand explicit bindings, and should not see the extensions' own.
    return Catalog.load(loader, types -> Wiring.build(types, () -> childOf(injector, types)));
  }

  private static Injector childOf(Injector host, List<Class<? extends Extension>> types) {
    List<Class<?>> bound = Stream.concat(types.stream(), services(types, host)).distinct().toList();
    return host.createChildInjector(binder -> bound.forEach(binder::bind));
  }

  @Provides
  @Singleton
  Panelkit providePanelkit(Catalog catalog) {
    return new Panelkit(catalog);
  }

  /** The singletons that some extensions ask for, and that the host does not supply. */
  private static Stream<Class<?>> services(List<Class<? extends Extension>> types, Injector host) {
    return types.stream()
        .flatMap(type -> Arrays.stream(type.getDeclaredConstructors()))
        .flatMap(constructor -> Arrays.stream(constructor.getParameterTypes()))
        .filter(
            type ->
                type.isAnnotationPresent(jakarta.inject.Singleton.class)
                    && host.getExistingBinding(Key.get(type)) == null);
  }
}
