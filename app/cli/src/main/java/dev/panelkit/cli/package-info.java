/** The command line. Its flags and output are the contract; its classes are not API. */
@NullMarked
package dev.panelkit.cli;

import org.jspecify.annotations.NullMarked;
