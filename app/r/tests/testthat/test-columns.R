test_that("numbers cross with every bit, and missing ones are dropped", {
  # Fifteen digits would lose the whole of x's variation.
  data <- transform(produc, x = 1 + (seq_along(gsp) %% 7) * 2^-52)
  data$gsp[c(3, 40)] <- c(NA, NaN)
  data$count <- replace(as.integer(data$emp), 9, NA)
  expect_equal(
    unname(coef(states(unemp ~ I((x - 1) * 2^52) + gsp + count, data))),
    with_dummies(unemp ~ I((x - 1) * 2^52) + gsp + count, data)
  )
  data$gsp[5] <- Inf
  expect_refusal(states(unemp ~ gsp, data), "row 5 of the data frame")
})

test_that("factors keep their order, and text gives dummies", {
  set.seed(2)
  data <- produc
  levels <- c("30", "N/A", "4", "unused")
  data$kind <- factor(sample(c(levels[1:3], NA), 816, TRUE), levels)
  data$word <- sample(c("yes", "no"), 816, TRUE)
  model <- states(unemp ~ kind + word, data)
  expect_named(coef(model), c("kind::N/A", "kind::4", "word::yes"))
  expect_equal(unname(coef(model)), with_dummies(unemp ~ kind + word, data))
})

test_that("periods may be dates, moments or arranged levels", {
  expected <- coef(states(unemp ~ l(unemp), produc[-20, ]))
  step <- produc$year - 1970
  times <- list(
    as.Date(paste0(produc$year, "-12-31")),
    as.POSIXct(paste0(produc$year, "-01-01"), tz = "Asia/Tokyo"),
    # These hours cross the night in which the clocks go back.
    as.POSIXct("2020-10-24 20:00", tz = "Europe/Berlin") + 3600 * step,
    factor(rev(letters)[step + 1], rev(letters))
  )
  for (time in times) {
    data <- produc
    data$year <- time
    expect_equal(coef(states(unemp ~ l(unemp), data[-20, ])), expected)
  }
})

test_that("odd names and unneeded columns do no harm", {
  data <- produc[c("state", "year", "unemp", "gsp")]
  name <- "PIB r\u00e9el, \"$(x)\"; --help"
  names(data) <- c("-s", "the year", "unemp", name)
  data$shape <- as.list(seq_len(816))
  model <- fit(paste0("unemp ~ `", name, "`"), data, "-s", "the year", "fe")
  expect_equal(coef(model), stats::setNames(with_dummies(unemp ~ gsp), name))
  expect_identical(sum(lengths(model$job$sent) > 0), 4L)
  expect_refusal(fit(unemp ~ shape, data, "-s", "the year"), "of type list")
})

test_that("a pdata.frame brings its index", {
  skip_if_not_installed("plm")
  for (drop in c(FALSE, TRUE)) {
    panel <- plm::pdata.frame(produc, c("state", "year"), drop.index = drop)
    model <- fit(unemp ~ gsp | year, panel, method = "fe", where = ~ year > 1972)
    expected <- with_dummies(unemp ~ gsp + factor(year), produc[produc$year > 1972, ])
    expect_equal(unname(coef(model)), expected[1])
  }
  expect_identical(names(residuals(model))[1], "ALABAMA-1973")
})

test_that("a wide frame or a file will do", {
  wide <- reshape(
    produc[c("state", "year", "unemp", "gsp")],
    direction = "wide", idvar = "state", timevar = "year"
  )
  file <- csv_file(wide)
  on.exit(unlink(file))
  expected <- lm(unemp ~ gsp + state, produc)
  expect_equal(unname(residuals(states(unemp ~ gsp, wide))), unname(resid(expected)))
  model <- states(unemp ~ gsp, file)
  expect_equal(coef(model), coef(expected)["gsp"])
  write.csv(wide[-1, ], file)
  expect_refusal(residuals(model), "has changed since the fit")
})

test_that("a later change in place does not reach the result", {
  skip_if_not_installed("data.table")
  data <- data.table::as.data.table(produc)
  model <- states(unemp ~ gsp, data)
  data.table::set(data, 1:100, "unemp", 0)
  data.table::setnames(data, "gsp", "other")
  expect_equal(residuals(model), resid(lm(unemp ~ gsp + state, produc)))
})

test_that("an ordered factor is not compared by its labels against its order", {
  data <- transform(produc, band = ordered(region, 9:1))
  expect_refusal(states(unemp ~ gsp, data, where = ~ band > 3), "another order")
})

test_that("codes such as 01 and a blank level give R's dummies, or a warning", {
  set.seed(3)
  data <- transform(produc, code = sample(c("01", "02", "10"), 816, TRUE))
  data$kind <- factor(sample(c("", "a", "b"), 816, TRUE))
  formula <- unemp ~ code + kind
  expect_equal(unname(coef(states(formula, data))), with_dummies(formula, data))
  data$code <- sub("^0", "", data$code)
  expect_warning(states(formula, data), "read as numbers, with one slope")
  data$kind <- as.character(data$kind)
  expect_warning(states(unemp ~ kind, data), "blank values of 'kind' count as missing")
})
