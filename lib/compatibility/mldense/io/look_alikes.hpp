#pragma once

#include "mldense/io/assembly/look_alikes.hpp"
