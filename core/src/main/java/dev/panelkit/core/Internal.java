package dev.panelkit.core;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Public only so that panelkit's own modules can reach it; it may change in any release. The same
 * holds for everything in a package named {@code internal}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
public @interface Internal {}
