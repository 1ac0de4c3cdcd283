missing: "Se necesita la densidad de descargas a tierra: indique `site.ground_flash_density_per_km2_year` o `site.thunder_days_per_year`."
estimated: "La densidad de descargas a tierra, {density} por km² y año, se estima a partir de {days} días de tormenta como {coefficient}·Td{raised}{exponent} (fórmula `{formula}`)."
unconfirmed: "La densidad de descargas a tierra, {density} por km² y año, se estima a partir de {days} días de tormenta como {coefficient}·Td{raised}{exponent} (fórmula `{formula}`, sin confirmar)."
tropical: "La fórmula `{formula}` es un ajuste regional, y las fórmulas difieren hasta diez veces entre sí. Ingrese un valor medido en `site.ground_flash_density_per_km2_year`."
