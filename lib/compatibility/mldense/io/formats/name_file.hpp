#pragma once

#include "mldense/io/collection/name_file.hpp"
