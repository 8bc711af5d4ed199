test_that("predictions and effects are lm's", {
  set.seed(4)
  data <- transform(produc, kind = sample(letters[1:3], 816, TRUE), t = year - 1978)
  data$shift <- sample(5, 816, TRUE)
  data$before <- ave(data$unemp, data$state, FUN = function(x) c(NA, x[-17]))
  fitted <- data[-sample(816, 60), ]
  new <- transform(data, emp = emp * 1.1)[sample(816), ]
  new <- new[new$kind != "a", ]
  for (pair in list(
    c(unemp ~ poly(emp, 2) + kind, unemp ~ poly(emp, 2) + kind + state),
    c(unemp ~ emp:kind | t + shift, unemp ~ emp:kind + state + factor(t) + factor(shift)),
    c(unemp ~ emp + i(year), unemp ~ emp + state + factor(year)),
    c(unemp ~ emp | t + region^t, unemp ~ emp + state + factor(region):factor(t)),
    c(unemp ~ emp | state[t, I(t^2)], unemp ~ emp + state * (t + I(t^2)))
  )) {
    ours <- states(pair[[1]], fitted, weights = ~pc)
    theirs <- suppressWarnings(predict(lm(pair[[2]], fitted, weights = pc), new))
    expect_equal(predict(ours, new[names(new) != "unemp"]), theirs)
  }
  theirs <- coef(lm(unemp ~ 0 + state + emp + state:(t + I(t^2)), fitted, weights = pc))
  expect_named(fixef(ours), c("state", "state[t]", "state[I(t^2)]"))
  expect_equal(unname(unlist(fixef(ours))), unname(theirs[-49]))

  ours <- nlme::fixef(states(unemp ~ l(unemp) | year + shift, data))
  theirs <- coef(lm(unemp ~ 0 + state + factor(year) + factor(shift) + before, data))
  expect_equal(unname(c(ours$state, ours$year[-1], ours$shift[-1])), unname(theirs[-68]))
  expect_identical(names(ours$year), as.character(1971:1986))
})

test_that("a forecast takes its lags from the new rows, and the unknown is NA", {
  past <- produc[produc$year < 1986, ]
  model <- suppressWarnings(states(unemp ~ l(unemp), past))
  new <- produc[produc$year >= 1985, ]
  new$unemp[new$year == 1986] <- NA
  expected <- coef(model) * new$unemp[new$year == 1985] + fixef(model)$state
  expect_equal(unname(predict(model, new)), c(rbind(NA, unname(expected))))

  # Two periods that are five years apart are not neighbours.
  expect_true(all(is.na(predict(model, produc[produc$year %in% c(1975, 1980), ]))))
  model <- states(unemp ~ emp | year, past)
  expect_warning(predicted <- predict(model, new), "no prediction for 48 rows")
  expect_identical(unname(is.na(predicted)), new$year == 1986)
})

test_that("every method predicts its own fitted values", {
  formula <- unemp ~ l(unemp) + d(log(gsp)) | year
  for (method in c("re", "hpj:cluster", "gmm(collapse=true)", "bc(factors=2)", "mg")) {
    model <- suppressWarnings(states(formula, method = method))
    predicted <- suppressWarnings(predict(model, produc))
    expect_equal(predicted, fitted(model, na.rm = FALSE), label = method)
  }
})

test_that("update changes the part that it names", {
  model <- fit(unemp ~ emp + pc^2 | year, produc, "state", "year", "fe")
  changed <- function(...) deparse1(update(model, ..., evaluate = FALSE)$formula)
  expect_identical(changed(. ~ . + l(gsp)), "unemp ~ emp + pc^2 + l(gsp) | year")
  expect_identical(changed(log(.) ~ . - emp), "log(unemp) ~ pc^2 | year")
  expect_identical(changed(~ . | . + a^b), "unemp ~ emp + pc^2 | year + a^b")
  expect_identical(changed(. ~ . | 0), "unemp ~ emp + pc^2")
  expect_identical(changed(. ~ . - emp | emp ~ hwy), "unemp ~ pc^2 | year | emp ~ hwy")
  expect_refusal(update(model, . ~ . - gsp), "gsp is not written as a term")

  other <- update(model, . ~ . - pc^2 + gsp | 0, where = ~ year > 1975)
  later <- produc[produc$year > 1975, ]
  expect_equal(unname(coef(other)), with_dummies(unemp ~ emp + gsp, later))
  expect_identical(formula(other), unemp ~ emp + gsp)
})

test_that("the model's frame and augment hold the usable rows", {
  data <- produc[816:1, ]
  model <- states(log(emp) ~ l(gsp), data)
  usable <- data[data$year > 1970, ]
  frame <- generics::augment(model)
  expect_named(frame, c("log(emp)", "l(gsp)", "state", "year", ".fitted", ".resid"))
  expect_identical(rownames(frame), rownames(usable))
  expect_equal(frame$`l(gsp)`, data$gsp[data$year < 1986])
  expect_equal(frame$.fitted + frame$.resid, log(usable$emp))
  expect_identical(is.na(generics::augment(model, data)$.resid), data$year == 1970)
  sorted <- `row.names<-`(produc, row.names(data))
  expect_refusal(generics::augment(model, sorted), "the rows that were fitted")
})

test_that("each of several models is a model, on their common sample", {
  formulas <- list(plain = unemp ~ emp, lagged = unemp ~ l(emp, 2))
  models <- fit(formulas, produc, "state", "year", "fe", common_sample = TRUE)
  theirs <- lm(unemp ~ emp + state, produc, subset = year > 1971)
  expect_equal(residuals(models[[1]]), residuals(theirs))
  expect_identical(vapply(models, nobs, 0L), c(plain = 720L, lagged = 720L))
  error <- sqrt(c(vcov(models$lagged)))
  expect_equal(diff(c(confint(models$lagged, level = 0.5))), 2 * qt(0.75, 47) * error)
  expect_output(print(summary(models[[2]])), "^unemp ~ l\\(emp, 2\\)")
  expect_identical(nobs(update(models[[1]])), 816L)
  expect_length(models$report$models, 2)
})

test_that("a result of another release warns if it cannot be repeated", {
  model <- states(unemp ~ l(unemp))
  model$report$provenance$version <- "0.2.0"
  model$report$results[[1]]$df <- NULL
  expect_identical(expect_silent(df.residual(model)), 47)
  model$report$results[[1]]$coefficients[[1]]$estimate <- 0.5
  expect_warning(confint(model, level = 0.8), "fe:cluster now gives other")
  expect_warning(predict(model, produc), "from panelkit 0.2.0")
})
