// Formulas as MathML, one element for each, in their order.
#for (formula, is-block) in json(bytes(sys.inputs.data)) {
  math.equation(block: is-block, eval(formula, mode: "math").body)
}
