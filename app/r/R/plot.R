# Plots in base graphics.

# A panel for each term, with every method's estimate and interval.
plot.panelkit_fit <- function(x, terms = NULL, level = NULL, ...) {
  table <- as.data.frame(x, level = level, dynamics = TRUE)
  reported <- result_of(x, NULL)
  if (is.null(terms)) terms <- utils::head(term_names(reported), 9)
  unknown <- setdiff(terms, table$term)
  if (length(unknown) > 0) {
    refuse(
      "There is no term ", unknown[1], ". The terms are ",
      paste(unique(table$term), collapse = ", "), "."
    )
  }
  caption <- paste0("Estimate and ", 100 * level_or_first(x, level), "% interval")
  before <- graphics::par(
    mfrow = grDevices::n2mfrow(length(terms)),
    mar = c(4, 2 + 0.45 * max(nchar(table$method)), 2.5, 1)
  )
  on.exit(graphics::par(before))
  for (term in terms) {
    rows <- table[table$term == term, ]
    height <- rev(seq_len(nrow(rows)))
    empty_axes(
      list(
        x = finite_range(rows[c("estimate", "conf.low", "conf.high")]),
        y = c(0.5, nrow(rows) + 0.5), yaxt = "n", main = term, xlab = caption
      ),
      ...
    )
    graphics::axis(2, height, rows$method, las = 1, tick = FALSE)
    graphics::abline(v = 0, col = "grey70")
    colour <- ifelse(rows$method == reported$method, accent, "grey35")
    graphics::segments(
      clamp(rows$conf.low, 1:2), height, clamp(rows$conf.high, 1:2),
      col = colour, lwd = 2
    )
    graphics::points(rows$estimate, height, pch = 19, col = colour)
  }
  invisible(table[table$term %in% terms, ])
}

# One method's response, within its intervals and its simultaneous band.
plot.panelkit_projection <- function(x, method = NULL, shock = NULL,
                                     level = NULL, ...) {
  level <- level_or_first(x, level)
  rows <- response_table(response_of(x, method, shock, level), level, x$report)
  bounds <- c("estimate", "conf.low", "conf.high", "band.low", "band.high")
  empty_axes(
    list(
      x = range(rows$horizon), y = finite_range(c(0, rows[bounds])),
      main = paste0("Response to ", rows$term[1], " (", rows$method[1], ")"),
      xlab = "Horizon",
      sub = paste0(100 * level, "% intervals (dark) and band (light)")
    ),
    ...
  )
  shade <- function(low, high) {
    graphics::polygon(
      c(rows$horizon, rev(rows$horizon)), clamp(c(low, rev(high)), 3:4),
      col = grDevices::adjustcolor(accent, 0.18), border = NA
    )
  }
  shade(rows$band.low, rows$band.high)
  shade(rows$conf.low, rows$conf.high)
  graphics::abline(h = 0, col = "grey50")
  graphics::lines(rows$horizon, rows$estimate, "o", pch = 19, col = accent)
  invisible(rows)
}

# The coverage of each method, beside the level that it claims.
plot.panelkit_study <- function(x, ...) {
  table <- as.data.frame(x)
  cell <- if (is.null(table$term)) {
    paste0(table$design, ", n = ", table$n, ", T = ", table$T)
  } else {
    paste0(table$design, ": ", table$term)
  }
  backwards <- rev(seq_len(nrow(table)))
  do.call(graphics::dotchart, utils::modifyList(
    list(
      x = table$coverage[backwards], labels = table$method[backwards],
      groups = factor(cell, unique(cell))[backwards],
      xlim = c(0, 1), xlab = "Coverage", pch = 19
    ),
    list(...)
  ))
  graphics::abline(v = x$report$level, col = accent)
  invisible(table)
}

no_plot <- function(x, ...) {
  refuse("This result has no plot in R. For several models, give plot = \"file.svg\".")
}

accent <- "#1f5fa8"

# Empty axes. The user's graphical parameters override ours.
empty_axes <- function(defaults, ...) {
  defaults <- c(defaults, type = "n", ylab = "")
  do.call(graphics::plot.default, utils::modifyList(defaults, list(...)))
}

finite_range <- function(values) {
  values <- unlist(values)
  if (any(is.finite(values))) range(values, finite = TRUE) else c(0, 1)
}

# An unbounded interval runs to the edge: `sides` of par("usr").
clamp <- function(values, sides) {
  edges <- graphics::par("usr")[sides]
  pmin(pmax(values, edges[1]), edges[2])
}
