test_that("faults and warnings are R's, in R's words", {
  expect_refusal(states(unemp ~ gps), "Did you mean 'gsp'?")
  expect_refusal(states(unemp ~ gsp, clustre = "region"), "Did you mean `cluster`?")
  expect_refusal(states(unemp ~ gsp, time_step = "decade"), "time_step = \"decade\"")
  expect_refusal(states(unemp ~ gsp, weights = produc$emp), "takes names")
  expect_refusal(states(unemp ~ gsp, where = year > 1975), "after a tilde")
  expect_warning(states(unemp ~ log(unemp - 3)), class = "panelkit_warning")
  expect_length(list.files(tempdir(), "^panelkit"), 0)
})

test_that("a missing or old Java gets one message", {
  skip_on_os("windows")
  home <- tempfile("java home")
  dir.create(file.path(home, "bin"), recursive = TRUE)
  on.exit(unlink(home, recursive = TRUE))
  with_variable("JAVA_HOME", home, {
    expect_refusal(states(unemp ~ gsp), "Cannot find")
    java <- file.path(home, "bin", "java")
    writeLines(c("#!/bin/sh", "echo 'java version \"1.8.0_292\"' >&2"), java)
    Sys.chmod(java, "755")
    expect_refusal(states(unemp ~ gsp), "is Java 8. Install Java 17")
  })
})

java_id <- function() panelkit:::running_java(TRUE)$process$get_pid()

test_that("one process serves every call, and none leaves a trace in the next", {
  formula <- unemp ~ log(gsp) + emp
  first <- states(formula, method = c("fe", "hpj"))$report
  id <- java_id()
  states(
    list(formula, unemp ~ emp),
    method = "mg", level = 0.5, seed = 7, label = c(emp = "Jobs"), test = "emp = 1",
    where = ~ year > 1972, cluster = ~region, missing = 5, common_sample = TRUE
  )
  expect_refusal(states(unemp ~ nothing, weights = "emp"), "No column")
  expect_identical(states(formula, method = c("fe", "hpj"))$report, first)
  expect_identical(java_id(), id)

  tools::pskill(id, tools::SIGKILL)
  panelkit:::running_java(TRUE)$process$wait(500)
  expect_identical(states(formula, method = c("fe", "hpj"))$report, first)
})

test_that("forked children have their own process, and spare their parent's", {
  skip_on_os("windows")
  slope <- function(out) coef(states(unemp ~ emp, produc[produc$region != out, ]))
  expected <- lapply(1:4, slope)
  id <- java_id()
  expect_identical(parallel::mclapply(1:4, slope, mc.cores = 2), expected)
  expect_identical(slope(1), expected[[1]])
  expect_identical(java_id(), id)
})

test_that("starting Java draws none of R's random numbers", {
  panelkit:::stop_java()
  set.seed(1)
  expected <- runif(1)
  set.seed(1)
  states(unemp ~ emp)
  expect_identical(runif(1), expected)
})

test_that("a file is named from R's present folder", {
  states(unemp ~ emp)
  folder <- tempfile()
  dir.create(folder)
  before <- setwd(folder)
  on.exit(setwd(before))
  states(unemp ~ emp, output = "table.md")
  expect_identical(list.files(folder), "table.md")
})

test_that("the cache is pruned of what is long unused, and can be cleared", {
  with_variable("R_USER_CACHE_DIR", tempfile(), {
    folder <- clear_cache()
    dir.create(folder, recursive = TRUE)
    file.create(file.path(folder, c("old.jsa", "recent.jsa")))
    Sys.setFileTime(file.path(folder, "old.jsa"), Sys.time() - 40 * 86400)
    states(unemp ~ emp)
    expect_identical(list.files(folder, "jsa$"), c("classes.jsa", "recent.jsa"))
    expect_false(dir.exists(clear_cache()))
  })
})

test_that("an interrupt ends Java and leaves no file", {
  skip_on_os("windows")
  skip_if(!nzchar(Sys.which("pgrep")))
  mark <- paste0("-Dmark=", Sys.getpid())
  find <- paste0("pgrep -f '[-]", substring(mark, 2), "' > /dev/null")
  # The signal goes to R alone, as from an editor, once Java is at work.
  signal <- paste("until", find, "; do sleep 0.1; done; sleep 1; kill -INT", Sys.getpid())
  system(paste("(", signal, ") &"))
  outcome <- with_variable("PANELKIT_JAVA_OPTS", mark, tryCatch(
    simulate("ar1", runs = 100000),
    interrupt = function(condition) "interrupted"
  ))
  expect_identical(outcome, "interrupted")
  expect_identical(system(find), 1L)
  expect_equal(unname(coef(states(unemp ~ emp))), with_dummies(unemp ~ emp))
  expect_length(list.files(tempdir(), "^panelkit"), 0)
})

test_that("a log on standard output is passed over", {
  options <- "-Xlog:gc+init -Xshare:off"
  model <- with_variable("PANELKIT_JAVA_OPTS", options, states(unemp ~ emp))
  expect_equal(unname(coef(model)), with_dummies(unemp ~ emp))
})
