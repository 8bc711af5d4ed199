/** A panelkit plugin with one bias correction and one resampling scheme. */
@NullMarked
package org.example.panel;

import org.jspecify.annotations.NullMarked;
