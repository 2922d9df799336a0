#include "model/intake.hpp"
