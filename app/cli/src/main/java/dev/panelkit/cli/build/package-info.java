/** A step of the build, which is not itself in the command line's jar. */
@NullMarked
package dev.panelkit.cli.build;

import org.jspecify.annotations.NullMarked;
