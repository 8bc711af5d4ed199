package dev.panelkit.core.plugin;

/**
 * An extension with its options.
 *
 * @param <T> the kind of extension
 */
public record Choice<T extends Extension>(T extension, Options options) {}
