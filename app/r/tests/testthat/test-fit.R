index <- c("--unit", "state", "--time", "year")

test_that("fixed effects are plm's, in any order of rows", {
  skip_if_not_installed("plm")
  set.seed(1)
  shuffled <- produc[sample(nrow(produc)), ]
  ours <- states(unemp ~ lag(unemp, 1:2) + diff(log(gsp)), shuffled, "fe:ccm")
  theirs <- plm::plm(
    unemp ~ plm::lag(unemp, 1:2) + diff(log(gsp)), produc,
    index = c("state", "year")
  )
  expect_equal(unname(coef(ours)), unname(coef(theirs)), tolerance = 1e-10)
  expect_equal(c(vcov(ours)), c(plm::vcovHC(theirs)), tolerance = 1e-10)
  expect_identical(nobs(ours), nobs(theirs))

  usable <- as.character(which(produc$year >= 1972))
  expect_equal(unname(residuals(ours)[usable]), as.numeric(residuals(theirs)))
  expect_identical(names(fitted(ours)), intersect(rownames(shuffled), usable))
  whole <- fitted(ours, na.rm = FALSE) + residuals(ours, na.rm = FALSE)
  expect_equal(unname(whole), ifelse(shuffled$year >= 1972, shuffled$unemp, NA))
})

test_that("every default method has the command line's digits", {
  text <- "unemp ~ l(unemp) + d(log(gsp)) | state + year"
  model <- states(as.formula(text), method = NULL)
  for (level in c(0.95, 0.8)) {
    ours <- as.data.frame(model, level = level)
    theirs <- command_line("fit", produc, text, index, "--level", level)
    expect_identical(ours$method, theirs$method)
    expect_equal(
      unname(ours[c("estimate", "std.error", "p.value", "conf.low", "conf.high")]),
      unname(theirs[c("estimate", "std_error", "p_value", "lower", "upper")]),
      tolerance = 1e-14
    )
  }
  auto <- theirs[theirs$method == "auto", ]
  expect_equal(unname(coef(model)), auto$estimate)
  expect_equal(unname(confint(model, level = 0.8)), cbind(auto$lower, auto$upper))
  expect_equal(unname(coef(summary(model))[, 2]), auto$std_error)
  expect_equal(unname(coef(model, "hpj")), theirs$estimate[3:4])
  expect_output(print(summary(model)), "auto (report this)", fixed = TRUE)
  expect_length(grep("^(l|d)\\(", capture.output(model)), 2)
  expect_match(generics::glance(model)$estimator, "bc(factors=2)", fixed = TRUE)
  expect_true(generics::glance(model)$trusted)
  page <- capture.output(summary(model, method = "fe"))
  expect_match(page, "fe:cluster$", all = FALSE)
  expect_false(any(grepl("report this", page)))
  expect_equal(unname(confint(model[["hpj"]], level = 0.8)[, 1]), theirs$lower[3:4])
  expect_refusal(coef(model, "gmm"), "fe:cluster, hpj:bootstrap-t")
  expect_refusal(summary(model, cluster = ~region), "does not take `cluster`")

  # The persistence may be 1, so the long run has no bound.
  all <- as.data.frame(model, dynamics = TRUE)
  expect_identical(tail(all$conf.low, 1), -Inf)
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(nrow(plot(model)), 8L)
})

test_that("options are the command line's", {
  first <- 1973
  ours <- suppressWarnings(states(
    unemp ~ l(unemp) + log(emp), method = "gmm(steps=2,collapse=true)",
    predetermined = ~emp, where = ~ year >= first & region %in% 1:8
  ))
  theirs <- command_line(
    "fit", produc, "unemp ~ l(unemp) + log(emp)", index,
    "-m", "gmm(steps=2,collapse=true)", "--predetermined", "emp",
    "--where", "year >= 1973 & region < 9"
  )
  expect_equal(unname(coef(ours)), theirs$estimate)

  ours <- states(unemp ~ gsp, cluster = ~ state + year, weights = ~region)
  theirs <- command_line(
    "fit", produc, "unemp ~ gsp", index, "-m", "fe",
    "--cluster", "state,year", "--weights", "region"
  )
  expect_equal(sqrt(c(vcov(ours))), theirs$std_error)
})

test_that("broom's generics work", {
  skip_if_not_installed("generics")
  model <- states(unemp ~ log(gsp) + emp)
  table <- generics::tidy(model, conf.int = TRUE)
  expect_named(table, c(
    "term", "estimate", "std.error", "statistic", "p.value", "conf.low", "conf.high",
    "estimator", "trusted"
  ))
  expect_equal(table$estimate, with_dummies(unemp ~ log(gsp) + emp))
  expect_equal(table$conf.high, table$estimate + qt(0.975, 47) * table$std.error)
  expect_warning(generics::tidy(model, cluster = ~region), "ignores `cluster`")
  expect_refusal(fitted(model, newdata = produc), "does not take `newdata`")
  expect_identical(generics::glance(model)$n.units, 48L)
})

test_that("several models make one table, in a file too", {
  file <- tempfile("a table $(x) ", fileext = ".tex")
  on.exit(unlink(file))
  models <- states(
    list(unemp ~ emp, unemp ~ emp + gsp),
    label = c(emp = "Jobs; \"all\" & more"), output = file
  )
  expect_equal(
    as.data.frame(models)$estimate,
    c(with_dummies(unemp ~ emp), with_dummies(unemp ~ emp + gsp))
  )
  expect_output(print(models), "Jobs; \"all\" & more", fixed = TRUE)
  expect_match(readLines(file), "Jobs;", all = FALSE)
})

test_that("project, check, simulate and describe are the command line's", {
  pdf(NULL)
  on.exit(dev.off())
  text <- "unemp ~ d(log(gsp)) + l(unemp)"
  ours <- project(text, produc, "state", "year", horizons = 0:2, cumulative = TRUE)
  theirs <- command_line("project", produc, text, index, "--horizons=2", "--cumulative")
  expect_equal(sort(as.data.frame(ours)$estimate), sort(theirs$estimate))
  expect_equal(plot(ours)$conf.low, theirs$lower[theirs$method == "auto"])
  expect_named(coef(ours), c("0", "1", "2"))
  expect_identical(rownames(confint(ours, 2)), "2")
  expect_refusal(confint(ours, 3), "no estimate at 3")
  expect_false(any(grepl("report this", capture.output(summary(ours, method = "fe")))))

  ours <- check(text, produc, "state", "year", "fe", runs = 20)
  theirs <- command_line("check", produc, text, index, "-m", "fe", "--runs", 20)
  expect_equal(plot(ours)$bias, theirs$bias)

  ours <- simulate("ar1", periods = c(8, 12), method = "hpj", runs = 10, seed = 1e5)
  theirs <- command_line(
    "simulate", NULL, "--design=ar1", "--periods=8,12", "-m", "hpj",
    "--runs=10", "--seed=100000"
  )
  expect_equal(as.data.frame(ours)$rmse, theirs$rmse)
  expect_identical(dim(simulate(lm(unemp ~ emp, produc))), c(816L, 1L))

  columns <- as.data.frame(describe(produc, "state", "year"))
  expect_equal(columns$sd[columns$name == "gsp"], sd(produc$gsp))
})

test_that("a result in doubt warns, and says so in every table", {
  warned <- capture_warnings(
    model <- states(log(gsp) ~ l(log(gsp)), produc[produc$year < 1977, ], "auto")
  )
  expect_true(model$report$results[[1]]$decision$reason %in% warned)
  expect_false(generics::glance(model)$trusted)
  expect_false(generics::tidy(model)$trusted)
  expect_output(print(model), "No method can be trusted")
})
