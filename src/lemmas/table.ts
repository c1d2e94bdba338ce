// The lemmas: facts about the operators that are not linear, as claims in our own language. They are axioms, so
// each has the reason why it holds at every width n. The earlier of two that would serve is taken.
// `popcount(-1)` is n as a word, `x & -x` the lowest one of x, and `~(x | -x)` the zeros below that.

export const LEMMAS = `
# 1 << s is 2^s for s < n, and else 0.
(1 << s & (1 << s) - 1) == 0                            # it has at most one bit
s == 0 <=> lsb(1 << s)                                  # only 2^0 is odd
1 << s == 0 || s <= (1 << s) >> 1                       # s <= 2^(s-1), rounded down
s == 1 <=> 1 << s == 2                                  # at n = 1 both 1 << 1 and 2 are 0
msb(s) => 1 << s == 0                                   # 2^(n-1) >= n
s < popcount(-1) <=> 1 << s != 0                        # the definition
s == popcount(-1) - 1 <=> msb(1 << s)                   # the top bit has the weight 2^(n-1)
width > 2 => (s == 2 <=> 1 << s == 4)                   # 2 and 4 are themselves
width > 3 && msb(s << 1) => 1 << s == 0                 # 2^(n-2) >= n from n = 4
width > 3 => (s == 3 <=> 1 << s == 8)                   # 3 and 8 are themselves
width > 4 => (s == 4 <=> 1 << s == 16)                  # 4 and 16 are themselves
s == t => 1 << s == 1 << t                              # it is a function
s < t => 1 << t == 0 || 1 << s != 0 && 1 << s < 1 << t  # it grows until it is 0
t == s + 1 && t != 0 => 1 << t == 2 * (1 << s)          # 2^(s+1) = 2 * 2^s
1 << t == 2 * (1 << s) && 1 << t != 0 => t == s + 1     # and different powers differ
u == s + t && u >= s => 1 << u == (1 << s) * (1 << t)   # exponents add, where their sum does not wrap

# x * y modulo 2^n.
(x * y & ~(x | -x)) == 0                                # a power of two that divides x divides the product
(x * y & x & -x) == (lsb(y) ? x & -x : 0)               # x * y is x or 0 modulo twice that power, as y is odd or even
((x * y ^ x) & ~(y - 1 | 1 - y)) == 0                   # if y = 1 modulo 2^k, then x * y = x modulo 2^k
((x * y ^ -x) & ~(y + 1 | ~y)) == 0                     # the same for y = -1
((x * y ^ 2 * x) & ~(y - 2 | 2 - y)) == 0               # the same for y = 2
x == y && lsb(x) => (x * y & 7) == 1                    # (2k + 1)^2 = 4k(k + 1) + 1, and k(k + 1) is even
x == z && y == w => x * y == z * w                      # it is a function
((x * y ^ z * w) & ~(x ^ z | y ^ w | -(x ^ z | y ^ w))) == 0  # so it is modulo each 2^k
y == w && lsb(y) && x * y == z * w => x == z            # an odd number has an inverse
y == 1 << s => x * y >> s == (x & -1 >> s)              # a shift there and back loses the top s bits

# Whether x * y overflows, as unsigned and as signed numbers.
x <= 1 => !umulo(x, y)                                  # the product is 0 or y
x > 1 && msb(y) => umulo(x, y)                          # it is at least 2 * 2^(n-1)
!umulo(x, y) && y != 0 => x <= x * y                    # y >= 1
!umulo(x, y) && y > 1 => x <= (x * y) >> 1              # y >= 2
x <= z && y <= w && umulo(x, y) => umulo(z, w)          # the true product grows with each factor
x <= z && y <= w && !umulo(z, w) => x * y <= z * w      # and here both are true products
y == 1 << s && y != 0 => (umulo(x, y) <=> x > -1 >> s)  # x * 2^s < 2^n just when x < 2^(n-s)
y != 0 => (umulo(x, y) <=> x * y / y != x)              # a product that wraps is less than x times y
x == 0 || x == 1 && width > 1 => !smulo(x, y)           # the product is 0 or y
x == -1 => (smulo(x, y) <=> y == SMIN)                  # only the least word has no negation
x == z && y == w => (smulo(x, y) <=> smulo(z, w))       # it is a function
!smulo(x, y) && x != 0 && y != 0 => x * y != 0 && (msb(x * y) <=> msb(x ^ y))  # the rule of signs
!msb(x | y) => (smulo(x, y) <=> umulo(x, y) || msb(x * y))  # the product is 2^(n-1) or more
!smulo(x, y) <=> !umulo(abs(x), abs(y)) && abs(x) * abs(y) <= (msb(x ^ y) ? SMIN : SMAX)  # magnitudes multiply

# x >> s is x / 2^s, rounded down.
x >> s <= x                                             # 2^s >= 1
s == 0 => x >> s == x                                   # 2^0 = 1
s != 0 => x >> s <= x >> 1                              # 2^s >= 2
s == 1 => x >> s == x >> 1                              # the same shift
x >> s == 0 <=> (x & -(1 << s)) == 0                    # the bits from s up are the ones that stay
lsb(x >> s) <=> (x & 1 << s) != 0                       # bit s becomes the lowest
x >> s <= 1 <=> (x & -2 * (1 << s)) == 0                # the bits above it become the rest
(x & x + 1) == 0 => (x >> s & (x >> s) + 1) == 0        # ones at the bottom stay so
(x & x - 1) == 0 => (x >> s & (x >> s) - 1) == 0        # no bit is added
x == z && s == t => x >> s == z >> t                    # it is a function
x <= z && s >= t => x >> s <= z >> t                    # it grows with x and falls with s
s == t => (x >> s == z >> t <=> ((x ^ z) & -(1 << s)) == 0)  # the bits from s up are the ones that stay
s == t && (x & ~z) == 0 => (x >> s & ~(z >> t)) == 0    # the bits of both move alike
(x >> s & ~(-1 >> s)) == 0                              # zeros come in at the top
x == -1 && s <= popcount(-1) && t == popcount(-1) - s => x >> s == (1 << t) - 1  # n - s ones stay
(x >> s) * (1 << s) == (x & -(1 << s))                  # a shift there and back loses the low s bits
y == x >> s && s + t >= s => y >> t == x >> s + t       # distances add, where their sum does not wrap
(x >> s) >> 1 == (x >> 1) >> s                          # and so they commute

# x = q * y + r with r < y. For y = 0, q is all ones and r is x.
y == 0 => x / y == -1                                   # the definition
y == 1 => x / y == x                                    # q * 1 = x
x / y == 0 <=> x < y                                    # then x is its own remainder
y > 1 => x / y <= x >> 1                                # y >= 2
y != 0 => (x / y > 1 <=> y <= x >> 1)                   # q >= 2 just when 2y <= x
y == 2 && width > 1 => x / y == x >> 1                  # a half
y != 0 => x / y <= x - y + 1 || x < y                   # (q - 1)(y - 1) >= 0
x == z && y == w => x / y == z / w                      # it is a function
x <= z && y >= w => x / y <= z / w                      # it grows with x and falls with y
y == 1 << s && y != 0 => x / y == x >> s                # the definition of a shift
x == x / y * y + x % y                                  # the definition
!umulo(x / y, y) && x / y * y <= x                      # q * y <= x as integers
y != 0 && w == y && !umulo(z, w) => (z <= x / y <=> z * w <= x)  # q is the greatest number with q * y <= x
z == x / y && !umulo(y, w) && y != 0 && w != 0 => z / w == x / (y * w)  # rounding down twice is rounding down once
x % y <= x                                              # q * y >= 0
y != 0 => x % y < y                                     # the definition
y == 0 || x < y => x % y == x                           # q * y is 0
y <= x => x % y <= x - y                                # q >= 1, or y is 0
y <= x && x - y < y => x % y == x - y                   # q = 1
((x % y ^ x) & ~(y | -y)) == 0                          # a power of two that divides y divides x - r
x == z && y == w => x % y == z % w                      # it is a function
x % y == x - x / y * y                                  # the definition
x == z * w && y == w && !umulo(z, w) => x % y == 0 || y == 0  # a true multiple leaves nothing

# popcount(x) counts the ones of x.
popcount(x) <= x                                        # each one adds at least 1 to x
popcount(x) == 0 <=> x == 0                             # no ones
popcount(x) <= 1 <=> (x & x - 1) == 0                   # x & x - 1 is x without its lowest one
width > 2 => !msb(popcount(x))                          # n < 2^(n-1) from n = 3
x == -1 && width > 4 => popcount(x) > 4                 # it is n
x == y => popcount(x) == popcount(y)                    # it is a function
(x & ~y) == 0 && x != y => popcount(x) < popcount(y)    # y has all those ones, and more
(x & x + 1) == 0 => 1 << popcount(x) == x + 1           # k ones at the bottom are 2^k - 1
popcount(x) + popcount(~x) == popcount(-1)              # each bit is in one of the two
y == x << 1 => popcount(y) + (msb(x) ? 1 : 0) == popcount(x)  # only the top bit is lost
popcount(x) + popcount(y) == popcount(x | y) + popcount(x & y)  # inclusion and exclusion

# clz(x) counts the zeros above the highest one.
clz(x) == 0 <=> msb(x)                                  # there are none
clz(x) == popcount(-1) <=> x == 0                       # all bits are
x <= y => clz(x) >= clz(y)                              # the highest one of y is no lower
x != 0 => x <= -1 >> clz(x) && x > (-1 >> clz(x)) >> 1  # x has n - clz(x) digits
`;
