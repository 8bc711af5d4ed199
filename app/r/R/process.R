# The Java process of this R process. It starts at the first call and serves all
# later ones. A forked child inherits its parent's, leaves that alone, and starts
# its own, so they are kept by the id of the R process.

processes <- new.env(parent = emptyenv())

own_key <- function() as.character(Sys.getpid())

# A change in any of these takes a new process.
java_settings <- function() {
  Sys.getenv(c(
    "PANELKIT_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JAVA_HOME"
  ))
}

# A process that is not `quick` has the optimising compiler, and serves any call.
running_java <- function(quick) {
  java <- processes[[own_key()]]
  suits <- !is.null(java) && identical(java$settings, java_settings())
  if (!suits || !java$process$is_alive()) {
    stop_java()
    processes[[own_key()]] <- start_java(quick)
  }
  processes[[own_key()]]
}

start_java <- function(quick) {
  program <- java_program()
  load_processx()
  # processx draws a random id, which must not move a seeded simulation.
  seed <- get0(".Random.seed", globalenv(), inherits = FALSE)
  if (!is.null(seed)) on.exit(assign(".Random.seed", seed, globalenv()))
  # Java always reads its input at once, so writing may block.
  ends <- processx::conn_create_pipepair(nonblocking = c(FALSE, FALSE))
  on.exit(close(ends[[2]]), add = TRUE)
  # Under an ASCII locale Java would garble other letters in file names.
  ascii <- Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
  process <- processx::process$new(
    program, java_arguments(quick),
    stdin = ends[[2]], stdout = "|", stderr = "2>&1", encoding = "UTF-8",
    env = if (ascii) c("current", LC_ALL = "C.UTF-8"),
    cleanup = FALSE, windows_hide_window = TRUE
  )
  list(process = process, input = ends[[1]], settings = java_settings())
}

# Unless it is told so as it loads, processx hides the end of a forked child from
# the package parallel.
load_processx <- function() {
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
}

# Closing its input ends the process at any stage, and it then tidies up.
stop_java <- function() {
  java <- processes[[own_key()]]
  if (!is.null(java)) {
    processes[[own_key()]] <- NULL
    close(java$input)
    java$process$wait(3000)
    java$process$kill()
  }
}

.onUnload <- function(path) stop_java() # nolint: object_name.

clear_cache <- function() {
  stop_java()
  unlink(cache_folder(), recursive = TRUE, force = TRUE)
  invisible(cache_folder())
}

cache_folder <- function() path.expand(tools::R_user_dir("panelkit", "cache"))

java_program <- function() {
  home <- Sys.getenv("JAVA_HOME")
  name <- if (.Platform$OS.type == "windows") "java.exe" else "java"
  program <- if (nzchar(home)) file.path(home, "bin", name) else name
  found <- unname(Sys.which(program))
  if (!nzchar(found)) {
    refuse(
      "Cannot find ", program, ". Install Java 17 or later, or set JAVA_HOME ",
      "to its folder."
    )
  }
  found
}

huge_pages <- "/sys/kernel/mm/transparent_hugepage"

java_arguments <- function(quick) {
  bundled <- function(name) {
    system.file("java", name, package = "panelkit", mustWork = TRUE)
  }
  set <- java_settings()
  archive <- file.path(cache_folder(), "classes.jsa")
  # R CMD check sets the first of these, and CRAN allows it two cores.
  checking <- Sys.getenv(c("_R_CHECK_PACKAGE_NAME_", "_R_CHECK_LIMIT_CORES_"))
  c(
    paste0("@", bundled(c("common.options", "package.options", "quick.options"[quick]))),
    paste0("-Dpanelkit.archive=", archive),
    if (file.exists(archive)) paste0("-XX:SharedArchiveFile=", archive),
    if (dir.exists(huge_pages)) "-XX:+UseTransparentHugePages",
    if (any(nzchar(checking))) "-XX:ActiveProcessorCount=2",
    if (!any(grepl("Use.*GC", set))) paste0("@", bundled("collector.options")),
    strsplit(trimws(set[[1]]), "\\s+")[[1]],
    "-cp", bundled("panelkit.jar"), "dev.panelkit.cli.Bridge"
  )
}

# `said` is what the process wrote before it ended.
explain_end <- function(said) {
  program <- java_program()
  about <- suppressWarnings(
    system2(program, "-version", stdout = TRUE, stderr = TRUE)
  )
  pattern <- ".* version \"(1\\.)?([0-9]+).*"
  version <- as.integer(sub(pattern, "\\2", grep(pattern, about, value = TRUE)))
  if (isTRUE(version[1] < 17)) {
    refuse(
      program, " is Java ", version[1], ". Install Java 17 or later, or set ",
      "JAVA_HOME to its folder."
    )
  }
  stop("Java ended without an answer.\n", said, call. = FALSE)
}
