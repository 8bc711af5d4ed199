# Checks that texreg and modelsummary show a bootstrap's own p-values and intervals, which
# here are the command line's. Run it where those packages are installed.
formula <- "unemp ~ l(unemp) + log(emp)"
model <- panelkit::fit(formula, panelkit::produc, "state", "year", c("fe", "hpj"))[["hpj"]]
expected <- read.csv(text = system2("java", stdout = TRUE, stderr = FALSE, shQuote(c(
  "-jar", system.file("java", "panelkit.jar", package = "panelkit"), "fit",
  "docs/examples/produc.csv", formula, "--unit=state", "--time=year", "-mhpj", "--format=csv"
))))

table <- modelsummary::modelsummary(
  list(model),
  output = "data.frame", estimate = "{p.value} {conf.low}", statistic = NULL, fmt = 4
)
stopifnot(
  all.equal(texreg::extract(model)@pvalues, expected$p_value),
  all.equal(texreg::extract(model, conf.int = TRUE)@ci.low, expected$lower),
  grepl("log(emp)", texreg::screenreg(model), fixed = TRUE),
  table[1:2, "(1)"] == sprintf("%.4f %.4f", expected$p_value, expected$lower),
  table[table$term == "Num.Obs.", "(1)"] == "768"
)
