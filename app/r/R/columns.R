# A data frame's columns, and the blocks in which one crosses over.

# A plm pdata.frame keeps its index apart, and may have dropped those columns.
panel_index <- function(data) {
  if (inherits(data, "pdata.frame")) attr(data, "index")
}

frame_columns <- function(data) {
  plain <- function(frame) {
    columns <- lapply(seq_along(frame), function(j) .subset2(frame, j))
    stats::setNames(columns, names(frame))
  }
  index <- plain(panel_index(data))
  c(plain(data), index[setdiff(names(index), names(data))])
}

# The type and label, and then the values, or the codes and levels.
column_blocks <- function(column) {
  label <- attr(column, "label", exact = TRUE)
  if (inherits(column, "POSIXlt")) column <- as.POSIXct(column)
  if (is.list(column)) {
    return(list(c("OTHER", "list")))
  }
  if (NCOL(column) != 1 || is.complex(column) || is.raw(column)) {
    return(list(c("OTHER", class(column)[1])))
  }
  blocks <- vector_blocks(column)
  blocks[[1]] <- c(blocks[[1]], if (is.character(label)) label[1] else "")
  blocks
}

vector_blocks <- function(column) {
  if (is.factor(column)) {
    type <- if (is.ordered(column)) "ORDERED" else "FACTOR"
    # addNA() makes a level of the missing values.
    coded(type, unclass(column), replace(levels(column), is.na(levels(column)), "<NA>"))
  } else if (inherits(column, "Date")) {
    by_value("DATES", column, function(days) format(days, "%Y-%m-%d"))
  } else if (inherits(column, "POSIXct")) {
    by_value("DATES", column, moment_text)
  } else if (inherits(column, "integer64")) {
    # Its bits are no double, and its own package must spell them.
    loadNamespace("bit64")
    by_value("TEXT", as.character(column))
  } else if (is.character(column)) {
    by_value("TEXT", as.vector(unclass(column)))
  } else {
    values <- as.double(unclass(column))
    # haven keeps SPSS's codes for missing values, and only is.na() knows them.
    if (is.object(column)) values[as.vector(is.na(column))] <- NA
    list(if (is.logical(column)) "LOGICAL" else "NUMBERS", values)
  }
}

# To Java a negative code is missing, as R's NA is, and so is a blank level.
coded <- function(type, codes, levels) {
  levels <- as.character(levels)
  list(type, as.integer(codes) - 1L, replace(levels, is.na(levels), ""))
}

by_value <- function(type, column, spell = identity) {
  distinct <- unique(column)
  coded(type, match(unclass(column), unclass(distinct)), spell(distinct))
}

# Moments are read in their own zone. If all are midnights, they are days.
moment_text <- function(moments) {
  clock <- format(moments[!is.na(moments)], "%H%M%S")
  days <- all(clock == "000000")
  format(moments, if (days) "%Y-%m-%d" else "%Y-%m-%dT%H:%M:%S%z")
}
