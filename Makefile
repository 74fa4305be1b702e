# Targets: all, demo, install, uninstall, deps, test, lint, format, bench-deps, bench, clean.

PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
BUILD ?= build

# These come after CFLAGS, because exactness rests on them: every operation must round on its own.
EXACT = -fno-fast-math -ffp-contract=off
LANGUAGE = -std=c17 -D_GNU_SOURCE -Ilib -pthread
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
# Packing x and y into one register stalls on points that were just stored apart.
TUNING = -fno-tree-slp-vectorize
COMPILE = $(CC) $(LANGUAGE) $(TUNING) $(CPPFLAGS) $(CFLAGS) $(EXACT) -MMD -MP
LINK = $(CC) -pthread $(CFLAGS) $(EXACT) $(LDFLAGS)

LIB_SOURCES := $(wildcard lib/*/*.c lib/*/*/*.c)
SOURCES := $(LIB_SOURCES) $(wildcard cmd/*.c)
TOOLS := $(patsubst cmd/%.c,%,$(wildcard cmd/*.c))
PAGES := $(wildcard man/*.[1-9])
LIBRARY = $(BUILD)/libsws.a

.PHONY: all demo install uninstall clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TOOLS:%=$(BUILD)/bin/%)

$(BUILD)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -c -o $@ $<

$(LIBRARY): $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LDLIBS)

demo: all
	$(BUILD)/bin/sws-triangulate -v -m 4M -e triangles data/airports.xy > $(BUILD)/airports.tri
	@echo "$$(wc -l < $(BUILD)/airports.tri) triangles are in $(BUILD)/airports.tri. The first:"
	@head -n 3 $(BUILD)/airports.tri

installed_page = $(DESTDIR)$(PREFIX)/share/man/man$(subst .,,$(suffix $1))/$(notdir $1)

install: all
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(TOOLS:%=$(BUILD)/bin/%) "$(DESTDIR)$(PREFIX)/bin"
	$(foreach page,$(PAGES),install -D -m 644 $(page) "$(call installed_page,$(page))" &&) true

uninstall:
	rm -f $(TOOLS:%="$(DESTDIR)$(PREFIX)/bin/%") $(foreach page,$(PAGES),"$(call installed_page,$(page))")

clean:
	rm -rf $(BUILD)

include tests/rules.mk

-include $(SOURCES:%.c=$(BUILD)/obj/%.d)
