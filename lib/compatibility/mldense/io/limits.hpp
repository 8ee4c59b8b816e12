#pragma once

#include "mldense/io/source/limits.hpp"
