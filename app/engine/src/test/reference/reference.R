# Prints the expected values in ReferenceTest that come from R. Run it from this folder.
suppressMessages({library(plm); library(sandwich); library(clubSandwich)})
show <- function(name, values) cat(name, ":", format(unname(values), digits = 12), "\n")
uk <- read.csv("../../../../../docs/examples/empluk.csv")
us <- read.csv("../../../../../docs/examples/produc.csv")
panel <- pdata.frame(uk, c("firm", "year"))
static <- log(emp) ~ log(wage) + log(capital)

one <- lm(update(static, . ~ . + factor(firm)), uk)
two <- lm(update(static, . ~ . + factor(firm) + factor(year)), uk)
show("two-way estimates", coef(two)[2:3])
show("two-way classical", sqrt(diag(vcov(two)))[2:3])
show("within R2", summary(plm(static, panel))$r.squared[1])
show("twoway", sqrt(diag(vcovCL(one, ~ firm + year, type = "HC0", cadjust = FALSE, multi0 = FALSE))[2:3] * 9 / 8 * 1030 / 1028))
show("driscoll-kraay", sqrt(diag(vcovSCC(plm(static, panel), maxlag = 2))))
weighted <- lm(update(static, . ~ . + factor(firm) + factor(year)), uk, weights = output)
show("weighted estimates", coef(weighted)[2:3])
show("weighted by sector", sqrt(diag(vcovCL(weighted, ~ sector, type = "HC0"))[2:3] * 1030 / (1031 - 11)))

for (model in list(one, two)) {
  v <- vcovCR(model, cluster = uk$sector, type = "CR2")
  tests <- coef_test(model, v, coefs = 2:3)
  show("cr2 errors, p", c(tests$SE, tests$p_Satt))
  show("cr2 joint F, df", unlist(Wald_test(model, constrain_zero(2:3), v, test = "HTZ")[c("Fstat", "df_denom")]))
}

random <- plm(static, panel, model = "random")
show("re", c(coef(random), sqrt(diag(vcov(random)))))
show("re ccm", sqrt(diag(vcovHC(random))))
show("between", coef(plm(static, panel, model = "between")))
show("hausman", phtest(y ~ k + l, pdata.frame(transform(us, y = log(gsp), k = log(pc), l = log(emp)), c("state", "year")), method = "aux", vcov = vcovHC)$statistic /
       (48 / 47 * 815 / 811))
show("factor", coef(lm(log(emp) ~ factor(sector):log(wage) + factor(firm), uk))[141:143])

dynamic <- log(emp) ~ lag(log(emp)) + log(wage) | lag(log(emp), 2:99)
gmm <- function(name, ...) {
  fit <- pgmm(data = panel, ...)
  show(name, c(coef(fit)[1:2], sqrt(diag(vcovHC(fit)))[1:2], sargan(fit)$statistic, sargan(fit)$parameter))
}
gmm("gmm two steps", dynamic, effect = "individual", model = "twosteps")
gmm("gmm collapsed", dynamic, effect = "individual", model = "twosteps", collapse = TRUE)
gmm("gmm lags 3 to 4", log(emp) ~ lag(log(emp)) + log(wage) | lag(log(emp), 3:4), effect = "individual", model = "twosteps")
gmm("gmm predetermined", log(emp) ~ lag(log(emp)) + log(wage) | lag(log(emp), 2:99) + lag(log(wage), 1:99), effect = "individual", model = "twosteps")
gmm("system", dynamic, effect = "twoways", model = "twosteps", transformation = "ld")
