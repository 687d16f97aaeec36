#pragma once
#include <cstdlib>
inline double tuned(const char* k, double d) {
  auto e = getenv(k);
  return e ? atof(e) : d;
}
