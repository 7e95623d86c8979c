package org.mondrianforest.spelling;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The units, magnitudes and currencies that are known by name. */
// Frozen: saved models depend on these results. Names may be added.
public final class Units {
  /** A unit's quantity, such as mass, and its size in that quantity's first unit. */
  private record Size(int quantity, BigDecimal size) {}

  /** Each line is a quantity, with the names of each unit after its size. */
  private static final ImmutableMap<String, Size> SIZES =
      sizes(
          "1 g gram gramme; 1e-6 µg μg ug mcg; 1e-3 mg; 1e3 kg kilo kilogram; 1e6 t tonne;"
              + " 28.349523125 oz ounce; 453.59237 lb pound",
          "1 m metre meter; 1e-9 nm; 1e-6 µm μm; 1e-3 mm; 1e-2 cm; 1e3 km kilometre kilometer;"
              + " 0.0254 in inch inches \"; 0.3048 ft foot feet; 0.9144 yd yard; 1609.344 mi mile",
          "1 m2 sqm qm; 1e-4 cm2; 1e4 ha hectare; 1e6 km2 sqkm; 0.09290304 ft2 sqft sf; 0.83612736"
              + " sqyd; 4046.8564224 acre",
          "1 l L litre liter ltr; 1e-3 ml cc cm3; 1e-2 cl; 0.1 dl; 1e3 m3",
          "1 s sec second; 1e-9 ns; 1e-6 µs μs; 1e-3 ms; 60 min minute; 3600 h hr hour; 86400 d"
              + " day; 604800 wk week; 2629800 mo month; 31557600 y yr year",
          "1 byte; 1e3 kb; 1e6 mb; 1e9 gb; 1e12 tb; 1024 kib; 1048576 mib; 1073741824 gib",
          "1 W watt; 1e-3 mW; 1e3 kw; 1e6 MW; 745.69987158227022 hp bhp",
          "1 wh; 1e-3 mWh; 1e3 kwh; 1e6 MWh",
          "1 hz; 1e-3 mHz; 1e3 khz; 1e6 mhz; 1e9 ghz",
          "1 km/h kmh kph; 1.609344 mph; 3.6 m/s",
          "1 pa; 1e-3 mPa; 100 hpa mbar; 1e3 kpa; 1e5 bar; 1e6 MPa; 6894.757293168 psi",
          "1 V volt; 1e-3 mV; 1e3 kv",
          "1 mah",
          "1 °c",
          "1 °f",
          "1 °",
          "1 x");

  private static final ImmutableMap<String, Size> MAGNITUDES =
      sizes(
          "1e3 k K thousand tsd; 1e4 万; 1e5 lakh lac; 1e6 m M mm mn mil mln mio million; 1e7 cr"
              + " crore; 1e8 億 亿; 1e9 b B bn bil bln mrd billion; 1e12 T tn trillion");

  /** Other codes are too like the letters before the number of a product. */
  static final String CURRENCY_CODES =
      "USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|SGD|HKD|KRW|RUB|AED|SAR|IDR|MYR|THB|PKR|NGN|KES|Rs\\.?|kr\\.?|zł|Kč";

  private static final ImmutableMap<String, String> SIGNS =
      ImmutableMap.of(
          "USD", "$", "US$", "$", "EUR", "€", "GBP", "£", "JPY", "¥", "INR", "₹", "Rs", "₹", "BRL",
          "R$", "\uffe5", "¥");

  private static final CharMatcher IGNORED = CharMatcher.anyOf(" .^");

  private Units() {}

  private static ImmutableMap<String, Size> sizes(String... quantities) {
    ImmutableMap.Builder<String, Size> sizes = ImmutableMap.builder();
    for (int quantity = 0; quantity < quantities.length; quantity++) {
      for (String unit : Splitter.on("; ").split(quantities[quantity])) {
        List<String> words = Splitter.on(' ').splitToList(unit);
        Size size = new Size(quantity, new BigDecimal(words.get(0)));
        words.subList(1, words.size()).forEach(name -> sizes.put(name, size));
      }
    }
    return sizes.buildOrThrow();
  }

  private static String compact(String name) {
    return IGNORED.removeFrom(name).replace('²', '2').replace('³', '3').replace('º', '°');
  }

  /** The case of a single letter counts, and so does that of a known name such as mW. */
  private static String folded(String name) {
    String compact = compact(name);
    String lower = compact.length() > 1 ? compact.toLowerCase(Locale.ROOT) : compact;
    return lower.length() > 2
            && lower.endsWith("s")
            && !lower.endsWith("/s")
            && !SIZES.containsKey(lower)
        ? lower.substring(0, lower.length() - 1)
        : lower;
  }

  private static @Nullable Size find(Map<String, Size> sizes, String name) {
    Size exact = sizes.get(compact(name));
    return exact != null ? exact : sizes.get(folded(name));
  }

  /** Tells whether a name is that of a known unit. */
  public static boolean isUnit(String name) {
    return find(SIZES, name) != null;
  }

  /** Returns the number that a name such as K or million stands for, or else null. */
  public static @Nullable BigDecimal magnitude(String name) {
    Size size = find(MAGNITUDES, name);
    return size == null ? null : size.size();
  }

  /** Returns how many of one unit make another, or null if they measure different things. */
  public static @Nullable BigDecimal ratio(String from, String to) {
    Size first = find(SIZES, from);
    Size second = find(SIZES, to);
    if (first == null || second == null) {
      return folded(from).equals(folded(to)) ? BigDecimal.ONE : null;
    }
    return first.quantity() == second.quantity()
        ? first.size().divide(second.size(), MathContext.DECIMAL128)
        : null;
  }

  /** Returns one spelling for all those of a currency. */
  public static String currency(String written) {
    String name = written.endsWith(".") ? written.substring(0, written.length() - 1) : written;
    return SIGNS.getOrDefault(name, name);
  }
}
