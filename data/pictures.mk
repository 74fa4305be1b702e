# The pictures of the README: included by the Makefile. One thread keeps the order of their lines.

PICTURES = $(patsubst %,data/pictures/%.svg,triangulate voronoi kvoronoi polytri geodesic)
DRAW = $(BUILD)/bin/sws-$(basename $(@F)) -q -j 1 -t svg -w 640

# airports_in,WEST,EAST,SOUTH,NORTH and ring_of_land,NUMBER print parts of the sample data.
airports_in = awk '$$1 > $1 && $$1 < $2 && $$2 > $3 && $$2 < $4' data/airports.xy
ring_of_land = awk -v RS= 'NR == $1' data/land.xy

.PHONY: pictures $(PICTURES)

pictures: $(PICTURES)

$(PICTURES): all

data/pictures/triangulate.svg:
	$(call airports_in,-125,-104,32,46) | $(DRAW) > $@

data/pictures/voronoi.svg:
	$(call airports_in,-125,-104,32,46) | $(DRAW) -e cells -b -125,32,-104,46 > $@

data/pictures/kvoronoi.svg:
	$(call airports_in,-119,-113,38,42) | $(DRAW) -k 1-3 -b -119,38,-113,42 > $@

data/pictures/polytri.svg:
	$(call ring_of_land,21) | $(DRAW) -e triangles > $@

data/pictures/geodesic.svg:
	$(call ring_of_land,96) | $(DRAW) -S -70,-50 -D -70,57 > $@
