missing: "The ground flash density is needed: give `site.ground_flash_density_per_km2_year` or `site.thunder_days_per_year`."
estimated: "The ground flash density, {density} per km² and year, is estimated from {days} thunder days as {coefficient}·Td{raised}{exponent} (formula `{formula}`)."
unconfirmed: "The ground flash density, {density} per km² and year, is estimated from {days} thunder days as {coefficient}·Td{raised}{exponent} (formula `{formula}`, unconfirmed)."
tropical: "The formula `{formula}` is a regional fit, and the formulas differ by up to ten times. Enter a measured `site.ground_flash_density_per_km2_year`."
