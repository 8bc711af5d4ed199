test_that("where our tests are t and F, they are those that the packages compute", {
  model <- states(unemp ~ log(gsp) + log(emp))
  expect_identical(df.residual(model), 47)
  expect_equal(c(lmtest::coeftest(model)), c(lmtest::coeftest.default(model)))
  theirs <- function(...) car::linearHypothesis.default(model, ..., test = "F")
  for (hypothesis in list(
    list(c("log(gsp) = 1", "2 log(emp) = -3")), list("log(gsp) + log(emp)"),
    list("log(gsp) = -log(emp)"), list(rbind(c(1, -1)), 0.5), list(diag(2))
  )) {
    ours <- do.call(car::linearHypothesis, c(list(model), hypothesis))
    expect_equal(unlist(ours), unlist(do.call(theirs, hypothesis)))
  }
})

test_that("other packages get a bootstrap's and a score test's inference, or an error", {
  text <- "unemp ~ l(unemp) + d(log(emp))"
  methods <- c("hpj:bootstrap-t", "bc:score")
  model <- suppressWarnings(states(text, method = methods, test = "l(unemp) = 0.7"))
  table <- command_line(
    "fit", produc, text, "--unit=state", "--time=year", paste0("--method=", methods),
    "--level=0.9"
  )
  for (place in 1:2) {
    one <- model[[methods[place]]]
    expected <- table[table$method == methods[place], ]
    tests <- lmtest::coeftest(model, method = methods[place])
    expect_equal(unname(tests[, 4]), expected$p_value)
    expect_equal(unname(confint(tests, level = 0.9)[, 1]), expected$lower)
    expect_equal(unname(lmtest::coefci(one, level = 0.9)[, 2]), expected$upper)
    described <- parameters::parameters(one, ci = 0.9)
    expect_equal(described$p, expected$p_value)
    expect_equal(parameters::p_value(one)$p, expected$p_value)
    expect_equal(described$CI_low, expected$lower)
    expect_equal(parameters::ci(one, ci = 0.9)$CI_high, expected$upper)
    expect_equal(
      car::linearHypothesis(one, "l(unemp) = 0.7")[2, 4],
      model$report$results[[place]]$tests[[1]]$pValue
    )
  }
  expect_output(print(described), "d(log(emp))", fixed = TRUE)
  expect_refusal(df.residual(model), "is a bootstrap")
  expect_warning(df.residual(model[["bc"]]), "do not follow from its errors")
  expect_refusal(lmtest::coeftest(model, vcov. = diag(2)), "does not take `vcov.`")
  expect_refusal(lmtest::waldtest(model), "own inference")
})

test_that("the arguments of fixest and plm name ours", {
  expect_refusal(states(unemp ~ emp, vcov = "hetero"), "method = \"fe:hc1\"")
  expect_refusal(fit(unemp ~ emp, produc, index = c("state", "year")), "with `unit`")
  expect_refusal(states(unemp ~ emp, effect = "twoways"), "| firm + year")
})
