#pragma once

#include "mldense/io/assembly/assemble.hpp"
#include "mldense/io/read_options.hpp"
