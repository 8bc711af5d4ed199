# One call of the Java program. The exchange is described in its package
# dev.panelkit.cli.bridge.

# The answer, with the bytes of each column that was `sent`, by position.
call_java <- function(job, quick = TRUE) {
  request <- request_blocks(job)
  java <- running_java(quick)
  # After an interrupt the process is in the middle of a call, and of no more use.
  reusable <- FALSE
  on.exit(if (!reusable) stop_java())

  send(java, request)
  columns <- c(job$columns, job$new_columns)
  sent <- c(job$sent, vector("list", length(columns) - length(job$sent)))
  repeat {
    answer <- unserialize(receive(java))
    if (is.null(answer[["send"]])) break
    wanted <- unlist(answer[["send"]]) + 1
    for (position in wanted[lengths(sent[wanted]) == 0]) {
      sent[[position]] <- lapply(column_blocks(columns[[position]]), as_bytes)
    }
    send(java, unlist(sent[wanted], recursive = FALSE))
  }
  if (isTRUE(answer$heavy)) {
    stop_java()
    reusable <- TRUE
    return(call_java(job, quick = FALSE))
  }
  reusable <- !answer$last
  if (!is.null(answer[["error"]])) {
    if (answer$status == 2) refuse(answer$error)
    stop(answer$error, call. = FALSE)
  }
  c(answer, list(sent = sent))
}

request_blocks <- function(job) {
  or_empty <- function(name) if (is.null(job[[name]])) "" else job[[name]]
  in_turn <- function(values) {
    rbind(rep(names(values), lengths(values)), unlist(values))
  }
  call <- c(
    "R", job$command, or_empty("file"), length(job$rows), c(getwd(), "")[1],
    or_empty("stamp"), or_empty("wanted"), or_empty("model"), or_empty("method")
  )
  lapply(list(
    call, job$inquiry, job$formulas, in_turn(job$options), names(job$columns),
    in_turn(job$inputs), names(job$new_columns)
  ), function(texts) as_bytes(as.character(texts)))
}

as_bytes <- function(values) {
  if (is.character(values)) values <- utf8(values)
  writeBin(values, raw(), endian = "little", useBytes = TRUE)
}

# In an ASCII locale, text of no declared encoding is most likely UTF-8.
utf8 <- function(texts) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    undeclared <- Encoding(texts) == "unknown" & validUTF8(texts)
    if (any(undeclared)) Encoding(texts[undeclared]) <- "UTF-8"
  }
  enc2utf8(texts)
}

send <- function(java, blocks) {
  pieces <- c(rbind(lapply(lengths(blocks), as_bytes), blocks))
  # Each write has a cost of its own, and so has joining large blocks.
  if (sum(lengths(blocks)) < 1e6) pieces <- list(unlist(pieces))
  tryCatch(
    for (bytes in pieces) {
      while (length(bytes) > 0) bytes <- processx::conn_write(java$input, bytes)
    },
    error = function(ended) {
      java$process$wait(3000)
      explain_end(java$process$read_output())
    }
  )
}

# Any line without the mark is noise, such as a log of Java's.
receive <- function(java) {
  output <- java$process$get_output_connection()
  pieces <- character()
  repeat {
    processx::poll(list(output), -1)
    piece <- processx::conn_read_chars(output)
    pieces[length(pieces) + 1] <- piece
    if (grepl("\n", piece, fixed = TRUE)) {
      # The piece after the last line break is no whole line.
      lines <- strsplit(paste(c(pieces, " "), collapse = ""), "\n", fixed = TRUE)[[1]]
      parts <- strsplit(lines[-length(lines)], "<panelkit>", fixed = TRUE)
      marked <- Find(function(part) length(part) == 2, parts)
      if (!is.null(marked)) {
        return(processx::base64_decode(charToRaw(marked[2])))
      }
    }
    if (!processx::conn_is_incomplete(output)) {
      explain_end(paste(pieces, collapse = ""))
    }
  }
}
