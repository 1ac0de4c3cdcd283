// The printed report. Every text arrives as a string, which Typst prints as it is. Only formulas
// are evaluated, and they are the product's own.
#let data = json(bytes(sys.inputs.data))
#let labels = data.labels

#let navy = rgb("#17365d")
#let muted = luma(85)
#let hairline = 0.3pt + luma(195)
#let inks = (pass: rgb("#1a6334"), warn: rgb("#8a5300"), fail: rgb("#a8190f"))
#let tints = (pass: rgb("#eaf4ec"), warn: rgb("#fdf4e1"), fail: rgb("#fbebe9"))

#set document(title: data.title + ": " + data.name, date: none)
#set text(font: "Libertinus Serif", size: 10pt, lang: data.language, hyphenate: false)
#set par(leading: 0.55em, spacing: 0.8em)
#set list(spacing: 0.62em, marker: text(navy)[•])
#show math.equation: set text(size: 0.95em)
// An id too long for its column may break anywhere.
#show regex("\\S{25,}"): word => word.text.clusters().join(h(0pt))

#let footer = context {
  set text(size: 7pt, fill: muted)
  line(length: 100%, stroke: hairline)
  v(-0.4em)
  let (product, study, input) = data.provenance
  let pages = (labels.page, counter(page).display(), labels.of, str(counter(page).final().first()))
  grid(
    columns: (1fr, auto),
    [#product · #study \ #input], text(size: 8.5pt, pages.join(" ")),
  )
}
#set page(paper: "a4", margin: (x: 2cm, top: 2cm, bottom: 2.2cm), footer: footer)

#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 16pt)
#show heading.where(level: 1): set block(
  width: 100%, above: 26pt, below: 9pt, inset: (bottom: 6pt), stroke: (bottom: 0.8pt + navy),
)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading.where(level: 2): set block(above: 13pt, below: 7pt)

#let titled(level, part) = heading(
  level: level,
  numbering: if part.number != "" { (..counts) => part.number + h(0.4em) },
  outlined: level == 1 or part.number != "",
  part.title,
)

#let caption(label, number, title) = text(size: 9pt)[#text(navy, strong[#label #number.]) #title]

#let formula(source, is-block: false) = math.equation(
  block: is-block, alt: source, eval(source, mode: "math").body,
)

#let prose(spans) = for (index, span) in spans.enumerate() {
  if calc.odd(index) { formula(span) } else { span }
}

#let cell(content) = {
  let tone = data.tones.at(content, default: none)
  if tone == none { return content }
  text(inks.at(tone), weight: if tone == "pass" { "regular" } else { "bold" }, content)
}

#let listing(it) = block(width: it.share * 100%, spacing: 10pt, breakable: it.breakable, {
  if it.number != "" {
    block(sticky: true, below: 4pt, caption(labels.table, it.number, it.title))
  }
  set text(size: 8pt, number-width: "tabular")
  set par(leading: 0.42em)
  let after-number(x) = x > 0 and it.columns.at(x - 1).numeric and not it.columns.at(x).numeric
  table(
    columns: it.widths.map(width => width * 1fr),
    align: (x, y) => (
      (if it.columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top })
    ),
    inset: (x, y) => (y: 2.9pt, right: 3pt, left: if after-number(x) { 6pt } else { 3pt }),
    stroke: (x, y) => (bottom: if y == 0 { 0.5pt + navy } else { hairline }),
    fill: (x, y) => if y == 0 { rgb("#e8edf3") },
    table.header(..it.columns.map(column => {
      strong(column.heading)
      if column.unit != "" [ #box[(#column.unit)]]
    })),
    ..it.rows.flatten().map(cell),
  )
  if it.footnote != "" { block(above: 4pt, text(fill: muted, it.footnote)) }
})

#let method(it) = block(above: 11pt, {
  set par(justify: true)
  set text(size: 9.5pt)
  block(sticky: it.equations != (), {
    strong(it.title)
    if it.reference != "" { text(fill: muted)[ (#it.reference)] }
    [. #prose(it.text)]
  })
  for equation in it.equations {
    block(spacing: 9pt, breakable: false, sticky: it.symbols != (), grid(
      columns: (1fr, auto),
      align: horizon,
      formula(equation.formula, is-block: true), [(#equation.number)],
    ))
  }
  if it.symbols != () { block(above: 8pt, text(size: 8.5pt, prose(it.symbols))) }
})

#let finding(it) = block(
  width: 100%, spacing: 6pt, breakable: it.cases.len() > 5,
  inset: (left: 7pt, y: 2pt), stroke: (left: 2pt + inks.at(it.status)),
  {
    set text(size: 8.8pt)
    set par(leading: 0.45em)
    text(inks.at(it.status), size: 7.5pt, strong(upper(it.label)))
    [#h(0.6em)#strong(it.title)]
    if it.reference != "" { text(fill: muted)[ (#it.reference)] }
    [.]
    for (message, remedy) in it.cases {
      if it.cases.len() > 1 [\ • ] else [ ]
      message
      if remedy != none [ #text(navy, emph[#labels.remedy:]) #remedy]
    }
  },
)

#let banner(it) = block(
  width: 100%, inset: 9pt, fill: tints.at(it.status), stroke: (left: 4pt + inks.at(it.status)),
)[#text(inks.at(it.status), size: 14pt, strong(it.title)) \ #text(9pt, it.text)]

#let illustration(it) = block(width: 100%, above: 11pt, below: 11pt, breakable: false, {
  // A tall plot has a page to itself anyway, and a diagram's lettering is already small.
  let is-full = it.aspect > 0.9 or it.key.starts-with("one_line")
  let width = calc.min(if is-full { 17cm } else { 14.5cm }, 21cm / it.aspect)
  align(center, image(bytes(it.svg), format: "svg", width: width, alt: it.caption))
  block(above: 4pt, caption(labels.figure, it.number, it.caption))
})

#let printers = (
  heading: it => titled(2, it),
  paragraph: it => if it.aside { par(text(size: 8.5pt, fill: muted, it.text)) } else {
    // A chapter's opening sentence is not left alone at the foot of a page.
    block(sticky: it.text.len() < 400, par(justify: true, it.text))
  },
  bullets: it => {
    set text(size: 8.8pt)
    set par(leading: 0.45em)
    list(..it.items)
  },
  pair: it => block(above: 10pt, below: 10pt, breakable: false, grid(
    columns: (1fr, 1fr), gutter: 14pt, ..it.listings.map(listing),
  )),
  banner: banner,
  finding: finding,
  method: method,
  listing: listing,
  illustration: illustration,
)

#let chapter(it) = {
  titled(1, it)
  for part in it.blocks { printers.at(part.kind)(part) }
}

// A label beside its value, on a rule to write on where the value is not known.
#let entries(lines, label-width) = grid(
  columns: (label-width, 1fr),
  inset: (top: 10pt, bottom: 4pt),
  stroke: (x, y) => if x == 1 { (bottom: hairline) },
  ..lines.map(((label, value)) => (text(fill: muted, label), value)).flatten(),
)

#let signature(it) = {
  text(navy, strong(it.role))
  v(2.4cm)
  block(width: 100%, below: 2pt, inset: (top: 4pt), stroke: (top: 0.6pt), {
    align(center, text(size: 8.5pt, fill: muted, labels.signature))
  })
  entries(it.lines, 3.2cm)
}

#page({
  v(2fr)
  text(navy, size: 15pt, tracking: 2pt, upper(data.title))
  line(length: 100%, stroke: 1.5pt + navy)
  block(above: 16pt, text(size: if data.name.len() > 150 { 14pt } else { 26pt }, strong(data.name)))
  block(above: 16pt, text(size: 11pt, fill: muted, data.scope))
  v(1.5fr)
  text(size: 11pt, entries(data.particulars, 4.2cm))
  v(2fr)
  grid(columns: (1fr, 1fr), gutter: 1.2cm, ..data.signatures.map(signature))
  v(0.5fr)
})

#chapter(data.summary)

#block(above: 26pt, breakable: false, {
  heading(outlined: false, labels.contents)
  show outline.entry.where(level: 1): set block(above: 11pt)
  show outline.entry.where(level: 1): set text(weight: "bold")
  set outline.entry(fill: repeat(text(fill: luma(150), weight: "regular")[.], gap: 0.25em))
  let middle = calc.div-euclid(data.chapters.len(), 2) + 1
  show outline.entry.where(level: 1): entry => {
    if counter(heading).at(entry.element.location()).first() == middle { colbreak() }
    entry
  }
  columns(2, gutter: 1cm, outline(title: none, depth: 2))
})
#pagebreak()

#for part in data.chapters { chapter(part) }
