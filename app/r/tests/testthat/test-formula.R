test_that("the habits of fixest and plm are spelled as panelkit's", {
  p <- 2
  controls <- c("a", "b c")
  spelled <- list(
    "y ~ l(y, 1:2) + I(x^2) | id + r^t" = y ~ l(y, 1:p) + x^2 | id + r^t,
    "y ~ (l(x, 1) + l(x, 4)) + d(z)" = y ~ l(x, c(1, 4)) + diff(z),
    "y ~ i(t, ref = 2):w + i(g, ref = \"a\")" = y ~ i(t, w, ref = p) + i(g, "a"),
    "y ~ l(y, auto)" = y ~ l(y, auto),
    "y ~ i(t):i(g)" = y ~ i(t, i.g),
    "y ~ (a + `b c`) | id[t]" = y ~ .[controls] | id[t],
    "y ~ x | id | q ~ l(z, 2)" = y ~ x | id | q ~ l(z, k = p),
    "d(y, 2) ~ I(x > 0.1)" = diff(y, p) ~ I(x > 0.1),
    "y ~ lag(x, 2)" = y ~ plm::lag(x, 2)
  )
  for (text in names(spelled)) {
    expect_identical(panelkit:::formula_text(spelled[[text]]), text)
  }
})

test_that("an event study is lm's", {
  data <- transform(produc[produc$year < 1974, ], west = region > 7)
  for (year in c(1970, 1972, 1973)) {
    data[[paste0("d", year)]] <- data$west * (data$year == year)
  }
  expect_equal(
    unname(coef(states(unemp ~ i(year, west, ref = 1971) | year, data))),
    with_dummies(unemp ~ d1970 + d1972 + d1973 + factor(year), data)[1:3]
  )
})

test_that("what would be misread is refused", {
  expect_refusal(states(unemp ~ l(gsp, fill = 0)), "`fill` is not supported")
  expect_refusal(states(unemp ~ diff(gsp, differences = 2)), "`differences`")
  # A sum of lags would be another model.
  expect_refusal(states(unemp ~ log(l(gsp, c(1, 4)))), "gives several terms")
  expect_refusal(states(unemp ~ log(poly(gsp, 2) + l(emp))), "gives several terms")
  expect_refusal(states(unemp ~ scale(l(gsp))), "as in l(scale(x))")
  expect_refusal(states(unemp ~ emp + offset(gsp)), "offset() is not supported")
  expect_refusal(states(unemp ~ data.table::shift(gsp)), "shift() is not supported")
  expect_refusal(states(unemp ~ scale(gsp) - emp), "goes inside I()")
  region <- 1:3
  expect_refusal(states(unemp ~ gsp, where = ~ emp %in% region), "names a column")
})

test_that("texts cross as they are, in an ASCII locale too", {
  before <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  towns <- c("Z\u00fcrich", "a\"b", "c\\d")
  data <- transform(produc, town = c(towns, rep("other", 6))[region])
  for (locale in c(before, "C")) {
    Sys.setlocale("LC_CTYPE", locale)
    model <- states(unemp ~ emp, data, subset = ~ town %in% towns)
    expect_identical(nobs(model), sum(produc$region <= 3))
  }
})

test_that("R computes what needs no lag, and the slopes are lm's", {
  shrink <- function(x, by) x / (by + x)
  limits <- c(3, 8)
  noise <- sin(seq_len(816))
  for (formula in list(
    unemp ~ log1p(emp) + asinh(gsp - 5e4) + I(year %% 4) + log(pc, base = 2),
    unemp ~ ifelse(emp > 1000, log(emp), 0) + pmin(gsp, 1e5) + I(year %/% 5 * -2),
    unemp ~ poly(emp, 3) + I(pc - mean(pc)) + scale(gsp):noise,
    unemp ~ shrink(emp, limits[2]) + cut(log(gsp), 3) + I(year > 1970 + limits[1]),
    sqrt(shrink(unemp, 2)) ~ ifelse(year %% 2 == 0, "even", "odd") + emp
  )) {
    expect_equal(unname(coef(states(formula))), with_dummies(formula))
  }
  expect_named(coef(states(unemp ~ poly(emp, 2))), paste0("poly(emp, 2)", 1:2))

  data <- transform(produc, before = ave(emp, state, FUN = function(x) c(NA, x[-17])))
  data$gsp[seq(1, 816, 7)] <- NA
  expect_equal(
    unname(coef(states(unemp ~ l(shrink(emp, 500)) + is.na(gsp) + log1p(l(emp)), data))),
    with_dummies(unemp ~ shrink(before, 500) + is.na(gsp) + log1p(before), data)
  )
})

test_that("variables and functions mean what they do in R", {
  rho <- -0.5
  power <- 2
  sqrt <- function(x) x^0.3
  ours <- states(unemp ~ I(emp * (1 - rho^2)) + sqrt(gsp) + pc^power, weights = ~ 1 / pc)
  formula <- unemp ~ I(emp * 0.75) + sqrt(gsp) + I(pc^2) + state
  theirs <- lm(formula, produc, weights = 1 / pc)
  expect_equal(unname(coef(ours)), unname(coef(theirs)[2:4]))

  formulas <- lapply(c(500, 2000), function(top) unemp ~ tanh(emp / top))
  expect_equal(
    unname(vapply(states(formulas), coef, 0)), vapply(formulas, with_dummies, 0)
  )

  f <- function(x) x^2
  expect_warning(states(unemp ~ f(emp)), "not your function")
  expect_warning(states(unemp ~ I(year > 1980):emp), "so there is one slope")
  expect_silent(states(unemp ~ I(year > 1980) * emp))
  data <- transform(produc, code = c("01", "1", "001"), post = year > 1980)
  expect_warning(states(unemp ~ post:emp, data), "so there is one slope")
  expect_identical(nobs(states(unemp ~ emp, data, where = ~ code == 1)), 272L)
  expect_identical(nobs(states(unemp ~ emp, data, where = ~ code %in% 1)), 272L)
})

test_that("a function that hides the outcome draws a warning", {
  expect_warning(states(unemp ~ l(unemp) + l(tanh(unemp / 9))), "counts as exogenous")
  expect_warning(states(scale(unemp) ~ l(unemp)), "counts as exogenous")
  expect_silent(states(scale(unemp) ~ l(scale(unemp)) + scale(emp), method = "bc"))
})

test_that("names match exactly, and any other is R's own", {
  expect_refusal(states(unemp ~ Emp), "No column 'Emp'")
  expect_refusal(states(unemp ~ emp | Year), "No column 'Year'")
  Emp <- cos(seq_len(816)) # nolint: object_name.
  expect_equal(unname(coef(states(unemp ~ Emp))), with_dummies(unemp ~ Emp))

  data <- transform(produc, t = year, south = region > 4)
  model <- states(unemp ~ emp, data, where = ~ south != T) # nolint: T_and_F_symbol.
  expect_identical(nobs(model), sum(!data$south))
  data$T <- data$emp
  expect_refusal(fit("unemp ~ T", data, "state", "t"), "differs only in case")
})

test_that("conditions keep the rows that R keeps", {
  data <- transform(produc, g = c("a", "b", NA, "")[seq_along(emp) %% 4 + 1])
  data$kind <- factor(data$g)
  for (condition in c(~ !(g %in% "a"), ~ g %in% c("a", NA), ~ g != "", ~ kind != "a")) {
    expected <- sum(eval(condition[[2]], data), na.rm = TRUE)
    expect_identical(nobs(states(unemp ~ emp, data, where = condition)), expected)
    expect_identical(nobs(states(unemp ~ emp, data, subset = condition)), expected)
  }
  expect_warning(states(emp ~ l(gsp), subset = ~ year > 1975), "before lags are built")
  expect_silent(states(emp ~ l(gsp), subset = ~ region > 2))
})
