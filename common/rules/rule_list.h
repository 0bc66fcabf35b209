/*
 * The rules of the specification that vict tests. Ids are stable, since users' scripts and journals hold them.
 *
 * RULE(name, id, anchor in the specification,
 *      sentence,
 *      the rules that it presupposes, the symptoms that point to it,
 *      witnesses: the plainest cases that test it, without "vict.",
 *      what it is about, and whether a use `u` of that depends on it; see use.c)
 *
 * This file is included several times, so it has no guard.
 */
/* clang-format off */

/* What the device reports */
RULE(SUPPORT_FORMATS, "support.formats", "features-required-format-support",
     "Each of the 45 mandatory formats is advertised for vertex buffers.",
     AFTER(SPEC_COUNT), 0,
     "format.a2b10g10r10_unorm_pack32.mandatory.static format.a8b8g8r8_sint_pack32.mandatory.static",
     OF_QUERY, u->check.kind == CHECK_FORMAT && format_is_mandatory(u->check.subject))
RULE(SUPPORT_FORBIDDEN, "support.forbidden", "VkFormatProperties",
     "No compressed, depth, stencil or Y'CbCr format is advertised for vertex buffers.",
     AFTER(SPEC_COUNT), 0,
     "format.astc_10x10_sfloat_block.forbidden.static format.d32_sfloat.forbidden.static",
     OF_QUERY, u->check.kind == CHECK_FORMAT && !format_is_mandatory(u->check.subject))
RULE(SUPPORT_LIMITS, "support.limits", "limits-required",
     "Each limit of vertex input is at least the required one.",
     AFTER(SPEC_COUNT), 0,
     "format.limit.attribute_offset.static format.limit.attributes.static",
     OF_QUERY, u->check.kind == CHECK_LIMIT)
RULE(SUPPORT_FEATURES, "support.features", "features-requirements",
     "The device has each feature that its version and extensions demand.",
     AFTER(SPEC_COUNT), 0,
     "format.feature.divisor.static format.feature.robust_buffer_access.static",
     OF_QUERY, u->check.kind == CHECK_FEATURE)

/* Readbacks */
RULE(READBACK_WORKS, "readback.works", "shaders-vertex-execution",
     "Every vertex of a draw is shaded, and what its shader writes out comes back.",
     AFTER(SPEC_COUNT), SIGN(NOTHING),
     "rule.readback.works.static rule.readback.works.color.static",
     OF_DRAW, true)
RULE(READBACK_XFB, "readback.xfb", "vertexpostproc-transform-feedback",
     "Transform feedback captures each vertex once, in primitive order.",
     AFTER(SPEC_READBACK_WORKS), SIGN(NOTHING),
     "rule.readback.xfb.static divisor.core.value.one_by_default.static",
     OF_DRAW, u->readback == READBACK_XFB)
RULE(READBACK_STORAGE, "readback.storage", "shaders-execution-memory-ordering",
     "A vertex shader's stores reach its storage buffer.",
     AFTER(SPEC_READBACK_WORKS), SIGN(NOTHING),
     "rule.readback.storage.static format.r32_sint.sweep.static",
     OF_DRAW, u->readback == READBACK_STORAGE)
RULE(READBACK_COLOR, "readback.color", "interfaces-iointerfaces",
     "A vertex shader's flat outputs reach the fragment shader unchanged.",
     AFTER(SPEC_READBACK_WORKS), SIGN(NOTHING),
     "rule.readback.color.static format.r8g8b8a8_uint.sweep.static",
     OF_DRAW, readback_rasterizes(u->readback))
RULE(READBACK_POSITION, "readback.position", "interfaces-builtin-variables",
     "Position is computed from the same inputs as the other outputs.",
     AFTER(SPEC_READBACK_COLOR), SIGN(POSITION),
     "rule.readback.position.static format.r8g8b8a8_sint.instance.static",
     OF_DRAW, u->readback == READBACK_POSITION)

/* Addresses */
RULE(ADDRESS_STRIDE, "address.stride", "fxvertex-input-address-calculation",
     "Element n of a binding lies n strides from its start.",
     AFTER(SPEC_READBACK_WORKS), SIGN(STRIDE) | SIGN(ADDRESS) | SIGN(ELEMENT),
     "rule.address.stride.static rule.address.stride.color.static",
     OF_ADDRESS, u->stride > 0)
RULE(ADDRESS_ODD_STRIDE, "address.odd_stride", "fxvertex-input-address-calculation",
     "A stride need not be a multiple of 4.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(STRIDE) | SIGN(ADDRESS),
     "rule.address.odd_stride.static rule.address.odd_stride.color.static",
     OF_ADDRESS, u->stride % 4 != 0)
RULE(ADDRESS_LONG_STRIDE, "address.long_stride", "VkVertexInputBindingDescription",
     "A stride may be as long as maxVertexInputBindingStride.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(STRIDE) | SIGN(ADDRESS),
     "rule.address.long_stride.static rule.address.long_stride.color.static",
     OF_ADDRESS, u->stride >= LARGE_BYTES)
RULE(ADDRESS_ZERO_STRIDE, "address.zero_stride", "fxvertex-input-address-calculation",
     "With stride 0, every vertex reads the same bytes.",
     AFTER(SPEC_READBACK_WORKS), SIGN(STRIDE) | SIGN(ELEMENT),
     "rule.address.zero_stride.static rule.address.zero_stride.color.static",
     OF_ADDRESS, u->stride == 0)
RULE(ADDRESS_OFFSET, "address.offset", "fxvertex-input-address-calculation",
     "An attribute's offset is added to the address of its element.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(OFFSET) | SIGN(ADDRESS),
     "rule.address.offset.static rule.address.offset.color.static",
     OF_ADDRESS, u->attribute->offset > 0)
RULE(ADDRESS_FAR_OFFSET, "address.far_offset", "VkVertexInputAttributeDescription",
     "An offset may be as large as maxVertexInputAttributeOffset.",
     AFTER(SPEC_ADDRESS_OFFSET), SIGN(OFFSET) | SIGN(ADDRESS),
     "rule.address.far_offset.static rule.address.far_offset.color.static",
     OF_ADDRESS, u->attribute->offset >= LARGE_BYTES)
RULE(ADDRESS_PAST_STRIDE, "address.past_stride", "fxvertex-input-address-calculation",
     "An attribute may start or end past its binding's stride.",
     AFTER(SPEC_ADDRESS_OFFSET), SIGN(OFFSET) | SIGN(STRIDE) | SIGN(ADDRESS) | SIGN(ELEMENT),
     "rule.address.past_stride.static rule.address.past_stride.color.static",
     OF_ADDRESS, u->stride && u->attribute->offset + u->format->size > u->stride)
RULE(ADDRESS_BIND_OFFSET, "address.bind_offset", "vkCmdBindVertexBuffers",
     "A binding starts at the offset that its buffer was bound with.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(BIND_OFFSET) | SIGN(ADDRESS),
     "rule.address.bind_offset.static rule.address.bind_offset.color.static",
     OF_ADDRESS, u->range->offset > 0)
RULE(ADDRESS_FAR_BIND_OFFSET, "address.far_bind_offset", "vkCmdBindVertexBuffers",
     "A bind offset may lie anywhere in a large buffer.",
     AFTER(SPEC_ADDRESS_BIND_OFFSET), SIGN(BIND_OFFSET) | SIGN(ADDRESS),
     "rule.address.far_bind_offset.static rule.address.far_bind_offset.color.static",
     OF_ADDRESS, u->range->offset >= LARGE_NUMBER)
RULE(ADDRESS_ALIGNMENT, "address.alignment", "fxvertex-input-address-calculation",
     "An address need only be aligned to one component, or to the word of a packed format.",
     AFTER(SPEC_ADDRESS_OFFSET), SIGN(ADDRESS),
     "rule.address.alignment.static rule.address.alignment.color.static "
     "address.alignment.r16g16b16a16_snorm.by_bind_offset.static",
     OF_ADDRESS, is_loosely_aligned(u))
RULE(ADDRESS_UNALIGNED, "address.unaligned", "features-legacyVertexAttributes",
     "With legacyVertexAttributes, an address needs no alignment.",
     AFTER(SPEC_ADDRESS_ALIGNMENT, SPEC_PATH_DYNAMIC_INPUT), SIGN(ADDRESS),
     "rule.address.unaligned.dynamic rule.address.unaligned.color.dynamic",
     OF_ADDRESS, is_unaligned(u))
RULE(ADDRESS_INSTANCE_RATE, "address.instance_rate", "fxvertex-input-address-calculation",
     "A binding with instance rate takes its element from the instance's number.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(RATE) | SIGN(ELEMENT),
     "rule.address.instance_rate.static rule.address.instance_rate.color.static",
     OF_FORMAT, u->binding->rate == RATE_INSTANCE)

/* Divisors */
RULE(DIVISOR_VALUE, "divisor.value", "fxvertex-attribute_divisor",
     "With a divisor of d, each element serves d instances.",
     AFTER(SPEC_ADDRESS_INSTANCE_RATE), SIGN(DIVISOR),
     "rule.divisor.value.static rule.divisor.value.color.static",
     OF_FORMAT, u->divisor > 1)
RULE(DIVISOR_LARGE, "divisor.large", "VkVertexInputBindingDivisorDescription",
     "A divisor may be as large as maxVertexAttribDivisor.",
     AFTER(SPEC_DIVISOR_VALUE), SIGN(DIVISOR),
     "rule.divisor.large.static rule.divisor.large.color.static",
     OF_FORMAT, u->divisor >= LARGE_BYTES)
RULE(DIVISOR_ZERO, "divisor.zero", "fxvertex-attribute_divisor",
     "With a divisor of 0, all instances read the first one's element.",
     AFTER(SPEC_ADDRESS_INSTANCE_RATE), SIGN(DIVISOR),
     "rule.divisor.zero.dynamic rule.divisor.zero.color.dynamic",
     OF_FORMAT, u->divisor == 0)
RULE(DIVISOR_FIRST_INSTANCE, "divisor.first_instance", "fxvertex-input-address-calculation",
     "firstInstance is added to the element, and is not divided.",
     AFTER(SPEC_DIVISOR_VALUE, SPEC_DRAW_FIRST_INSTANCE), SIGN(DIVISOR) | SIGN(FIRST_INSTANCE),
     "rule.divisor.first_instance.static rule.divisor.first_instance.color.static",
     OF_FORMAT, u->divisor != 1 && u->has_first_instance)
RULE(DIVISOR_PER_BINDING, "divisor.per_binding", "VkVertexInputBindingDivisorDescription",
     "A divisor belongs to the one binding whose number it names.",
     AFTER(SPEC_DIVISOR_VALUE), SIGN(DIVISOR),
     "rule.divisor.per_binding.static rule.divisor.per_binding.color.static",
     OF_FORMAT, u->binding->rate == RATE_INSTANCE && has_other_divisor(u))

/* Descriptions and bindings */
RULE(ATTRIBUTE_LOCATION, "attribute.location", "fxvertex-attrib-location",
     "An input takes the attribute that has its Location.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.attribute.location.static rule.attribute.location.color.static",
     OF_FORMAT, u->location > 0)
RULE(ATTRIBUTE_HIGH_LOCATION, "attribute.high_location", "VkVertexInputAttributeDescription",
     "Every location below maxVertexInputAttributes can be used.",
     AFTER(SPEC_ATTRIBUTE_LOCATION), 0,
     "rule.attribute.high_location.static rule.attribute.high_location.color.static",
     OF_FORMAT, u->location >= HIGH_SLOT)
RULE(ATTRIBUTE_BINDING, "attribute.binding", "fxvertex-input",
     "An attribute takes its data from the binding that it names.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(BUFFER),
     "rule.attribute.binding.static rule.attribute.binding.color.static",
     OF_FORMAT, u->attribute->binding > 0)
RULE(ATTRIBUTE_HIGH_BINDING, "attribute.high_binding", "VkVertexInputBindingDescription",
     "Every binding below maxVertexInputBindings can be used.",
     AFTER(SPEC_ATTRIBUTE_BINDING), SIGN(BUFFER),
     "rule.attribute.high_binding.static rule.attribute.high_binding.color.static",
     OF_FORMAT, u->attribute->binding >= HIGH_SLOT)
RULE(ATTRIBUTE_ORDER, "attribute.order", "VkPipelineVertexInputStateCreateInfo",
     "Descriptions may come in any order, and their numbers may have gaps.",
     AFTER(SPEC_ATTRIBUTE_LOCATION, SPEC_ATTRIBUTE_BINDING), 0,
     "rule.attribute.order.static rule.attribute.order.color.static",
     OF_FORMAT, is_out_of_place(u))
RULE(ATTRIBUTE_COUNT, "attribute.count", "VkPipelineVertexInputStateCreateInfo",
     "As many attributes and bindings as the limits allow can be used at once.",
     AFTER(SPEC_ATTRIBUTE_HIGH_LOCATION), 0,
     "format.r16g16b16a16_sfloat.instance.static aggregate.every_location.vec2.static",
     OF_FORMAT, u->layout->attribute_count > HIGH_SLOT || u->layout->binding_count > HIGH_SLOT)
RULE(ATTRIBUTE_UNREAD, "attribute.unread", "fxvertex-attrib",
     "A description that the shader does not read has no effect.",
     AFTER(SPEC_ATTRIBUTE_LOCATION), 0,
     "rule.attribute.unread.object rule.attribute.unread.color.object",
     OF_FORMAT, u->has_unread_attribute)
RULE(ATTRIBUTE_OVERLAP, "attribute.overlap", "fxvertex-input-address-calculation",
     "Attributes may read the same bytes.",
     AFTER(SPEC_ADDRESS_OFFSET), 0,
     "rule.attribute.overlap.static rule.attribute.overlap.color.static",
     OF_ADDRESS, overlaps_another(u))
RULE(BIND_RANGE, "bind.range", "vkCmdBindVertexBuffers",
     "A bind replaces the bindings from firstBinding on, and no others.",
     AFTER(SPEC_ATTRIBUTE_BINDING), SIGN(BUFFER) | SIGN(STALE),
     "rule.bind.range.static rule.bind.range.color.static",
     OF_FORMAT, u->has_partial_bind)
RULE(BIND_SIZE, "bind.size", "vkCmdBindVertexBuffers2",
     "pSizes gives the bound range from the bind offset on, and VK_WHOLE_SIZE reaches the buffer's end.",
     AFTER(SPEC_ADDRESS_BIND_OFFSET), SIGN(BOUNDS),
     "rule.bind.size.static rule.bind.size.color.static",
     OF_ADDRESS, u->range->sized)
RULE(BIND_ADDRESS, "bind.address", "vkCmdBindVertexBuffers3KHR",
     "vkCmdBindVertexBuffers3KHR binds a range by its address, and sets a stride only on request.",
     AFTER(SPEC_ADDRESS_BIND_OFFSET), 0,
     "rule.bind.address.stride rule.bind.address.color.stride",
     OF_FORMAT, u->has_bind_3)

/* Formats */
RULE(FORMAT_INT32, "format.int32", "fxvertex-input-extraction",
     "A 32-bit integer arrives unchanged.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "rule.format.int32.static rule.format.int32.color.static format.r32g32_uint.sweep.static",
     OF_FORMAT, is_integer(u) && u->bits == 32)
RULE(FORMAT_UINT, "format.uint", "formats-numericformat",
     "A narrower UINT component is extended with zeros.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r8g8b8a8_uint.sweep.static format.r16g16b16_uint.instance.dynamic",
     OF_FORMAT, u->format->numeric == NUMERIC_UINT && u->bits < 32)
RULE(FORMAT_SINT, "format.sint", "formats-numericformat",
     "A narrower SINT component is extended with its sign.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r8g8b8a8_sint.sweep.static format.r8g8b8_sint.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_SINT && u->bits < 32)
RULE(FORMAT_UNORM, "format.unorm", "fundamentals-fixedfpconv",
     "A UNORM code c of b bits gives c / (2^b - 1).",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r8g8b8a8_unorm.sweep.static format.r16_unorm.instance.library",
     OF_FORMAT, u->format->numeric == NUMERIC_UNORM)
RULE(FORMAT_SNORM, "format.snorm", "fundamentals-fixedfpconv",
     "An SNORM code c of b bits gives c / (2^(b-1) - 1), and the lowest code gives -1.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r8g8b8a8_snorm.sweep.static format.r16g16_snorm.instance.dynamic",
     OF_FORMAT, u->format->numeric == NUMERIC_SNORM)
RULE(FORMAT_SCALED, "format.scaled", "formats-numericformat",
     "A USCALED or SSCALED code gives the same integer as a float.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r8g8b8a8_uscaled.sweep.static format.b8g8r8a8_uscaled.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_USCALED || u->format->numeric == NUMERIC_SSCALED)
RULE(FORMAT_FLOAT32, "format.float32", "fxvertex-input-extraction",
     "A finite 32-bit float arrives unchanged.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "readback.xfb.floats.static format.r32g32b32_sfloat.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_SFLOAT && u->bits == 32)
RULE(FORMAT_FLOAT16, "format.float16", "fundamentals-fp16",
     "A finite 16-bit float is widened exactly.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r16g16b16a16_sfloat.instance.dynamic format.r16_sfloat.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_SFLOAT && u->bits == 16)
RULE(FORMAT_UFLOAT, "format.ufloat", "fundamentals-fp11",
     "An unsigned float of 11 or 10 bits is widened exactly.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.b10g11r11_ufloat_pack32.sweep.static format.b10g11r11_ufloat_pack32.instance.static",
     OF_FORMAT, u->format->numeric == NUMERIC_UFLOAT)
RULE(FORMAT_SHARED_EXPONENT, "format.shared_exponent", "fxvertex-input-extraction",
     "E5B9G9R9 scales each mantissa by the shared exponent.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.e5b9g9r9_ufloat_pack32.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_SHARED_EXPONENT)
RULE(FORMAT_SRGB, "format.srgb", "fxvertex-input-extraction",
     "With maintenance10, the colour of an sRGB format is made linear, and its alpha is not.",
     AFTER(SPEC_FORMAT_UNORM), SIGN(CONVERSION),
     "format.r8g8b8a8_srgb.maintenance10.static format.r8g8b8a8_srgb.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_SRGB)
RULE(FORMAT_ORDER, "format.order", "formats-non-packed",
     "Components lie in memory in the order of the format's name, so B8G8R8A8 and A8 are swizzled.",
     AFTER(SPEC_FORMAT_UNORM), SIGN(CONVERSION) | SIGN(CHANNEL),
     "format.b8g8r8a8_unorm.sweep.static format.b8g8r8_snorm.sweep.static",
     OF_FORMAT, is_swizzled(u))
RULE(FORMAT_PACKED_32, "format.packed_32", "formats-packed",
     "A format of one 32-bit word has its components from the highest bits down.",
     AFTER(SPEC_FORMAT_UNORM), SIGN(CONVERSION) | SIGN(CHANNEL),
     "format.a2b10g10r10_unorm_pack32.sweep.static format.a2b10g10r10_sint_pack32.instance.static",
     OF_FORMAT, u->format->packed && u->format->word_size == 4)
RULE(FORMAT_PACKED_16, "format.packed_16", "formats-packed",
     "A format of one 8-bit or 16-bit word has its components from the highest bits down.",
     AFTER(SPEC_FORMAT_UNORM), SIGN(CONVERSION) | SIGN(CHANNEL),
     "format.a1r5g5b5_unorm_pack16.instance.static format.b5g6r5_unorm_pack16.instance.static",
     OF_FORMAT, u->format->packed && u->format->word_size < 4 && !is_padded(u))
RULE(FORMAT_PADDED, "format.padded", "formats-packed",
     "The X bits of a format such as R10X6 are no part of its value.",
     AFTER(SPEC_FORMAT_UNORM), SIGN(CONVERSION),
     "format.r10x6g10x6b10x6a10x6_unorm_4pack16.sweep.static format.r10x6_unorm_pack16.instance.static",
     OF_FORMAT, is_padded(u))
RULE(FORMAT_FLOAT64, "format.float64", "fxvertex-attrib-double",
     "A 64-bit float arrives unchanged.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r64_sfloat.parts.static format.r64g64_sfloat.sweep.static",
     OF_FORMAT, !is_integer(u) && u->bits == 64)
RULE(FORMAT_UINT64, "format.uint64", "fxvertex-input-extraction",
     "An unsigned 64-bit integer arrives unchanged.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r64_uint.sweep.static format.r64g64_uint.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_UINT && u->bits == 64)
RULE(FORMAT_SINT64, "format.sint64", "fxvertex-input-extraction",
     "A signed 64-bit integer arrives unchanged.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "format.r64_sint.sweep.static format.r64g64_sint.sweep.static",
     OF_FORMAT, u->format->numeric == NUMERIC_SINT && u->bits == 64)
RULE(FORMAT_DEFAULTS, "format.defaults", "images-component-substitution",
     "Components that a format lacks come from (0, 0, 0, 1), in the input's own type.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(FILL),
     "rule.format.defaults.static rule.format.defaults.color.static format.r16g16_sint.sweep.static",
     OF_FORMAT, u->bits < 64 && u->input->component + u->input->rows > format_channel_count(u->attribute->format))
RULE(FORMAT_NARROW_INPUT, "format.narrow_input", "fxvertex-attrib-location",
     "A 16-bit input gets the 32-bit value, narrowed.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CONVERSION),
     "rule.format.narrow_input.static rule.format.narrow_input.color.static narrow.float16.beside_32_bit.static",
     OF_INPUT, scalar_bits(u->input->type) == 16)

/* Components of 16-bit and 32-bit inputs */
RULE(COMPONENT_DECORATION, "component.decoration", "fxvertex-attrib-location",
     "An input with a Component decoration starts at that component of its attribute.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.component.decoration.static rule.component.decoration.color.static",
     OF_INPUT, u->input->component > 0)
RULE(COMPONENT_SHARED, "component.shared", "fxvertex-attrib-location",
     "Several inputs may take different components of one attribute.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.component.shared.static rule.component.shared.color.static",
     OF_INPUT, u->shares_location)
RULE(COMPONENT_UNREAD, "component.unread", "fxvertex-attrib-location",
     "A component, column or element that the shader does not load moves no other.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.component.unread.static rule.component.unread.color.static",
     OF_INPUT, u->input->skipped_rows || u->input->skipped_vectors)
RULE(COMPONENT_SCALAR_0, "component.scalar_0", "fxvertex-attrib-components",
     "A scalar with Component 0, or none, takes x.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.component.scalar_0.static rule.component.scalar_0.color.static",
     OF_INPUT, is_vector(u, 1, 0))
RULE(COMPONENT_SCALAR_1, "component.scalar_1", "fxvertex-attrib-components",
     "A scalar with Component 1 takes y.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.component.scalar_1.static rule.component.scalar_1.color.static",
     OF_INPUT, is_vector(u, 1, 1))
RULE(COMPONENT_SCALAR_2, "component.scalar_2", "fxvertex-attrib-components",
     "A scalar with Component 2 takes z.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.component.scalar_2.static rule.component.scalar_2.color.static",
     OF_INPUT, is_vector(u, 1, 2))
RULE(COMPONENT_SCALAR_3, "component.scalar_3", "fxvertex-attrib-components",
     "A scalar with Component 3 takes w.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.component.scalar_3.static rule.component.scalar_3.color.static",
     OF_INPUT, is_vector(u, 1, 3))
RULE(COMPONENT_VEC2_0, "component.vec2_0", "fxvertex-attrib-components",
     "A vector of two with Component 0, or none, takes x and y.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.component.vec2_0.static rule.component.vec2_0.color.static",
     OF_INPUT, is_vector(u, 2, 0))
RULE(COMPONENT_VEC2_1, "component.vec2_1", "fxvertex-attrib-components",
     "A vector of two with Component 1 takes y and z.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.component.vec2_1.static rule.component.vec2_1.color.static",
     OF_INPUT, is_vector(u, 2, 1))
RULE(COMPONENT_VEC2_2, "component.vec2_2", "fxvertex-attrib-components",
     "A vector of two with Component 2 takes z and w.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.component.vec2_2.static rule.component.vec2_2.color.static",
     OF_INPUT, is_vector(u, 2, 2))
RULE(COMPONENT_VEC3_0, "component.vec3_0", "fxvertex-attrib-components",
     "A vector of three with Component 0, or none, takes x, y and z.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.component.vec3_0.static rule.component.vec3_0.color.static",
     OF_INPUT, is_vector(u, 3, 0))
RULE(COMPONENT_VEC3_1, "component.vec3_1", "fxvertex-attrib-components",
     "A vector of three with Component 1 takes y, z and w.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.component.vec3_1.static rule.component.vec3_1.color.static",
     OF_INPUT, is_vector(u, 3, 1))
RULE(COMPONENT_VEC4_0, "component.vec4_0", "fxvertex-attrib-components",
     "A vector of four with Component 0, or none, takes x, y, z and w.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.component.vec4_0.static rule.component.vec4_0.color.static",
     OF_INPUT, is_vector(u, 4, 0))

/* Matrices and arrays */
RULE(MATRIX_COLUMNS, "matrix.columns", "fxvertex-attrib-matrix",
     "Each column of a matrix is an attribute of its own, at the next location.",
     AFTER(SPEC_ATTRIBUTE_LOCATION), 0,
     "rule.matrix.columns.static rule.matrix.columns.color.static",
     OF_INPUT, u->input->columns > 0)
RULE(MATRIX_MAT2, "matrix.mat2", "fxvertex-attrib-matrix",
     "A mat2 takes the first two components of two locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat2.static rule.matrix.mat2.color.static",
     OF_INPUT, is_matrix(u, 2, 2))
RULE(MATRIX_MAT2X3, "matrix.mat2x3", "fxvertex-attrib-matrix",
     "A mat2x3 takes the first three components of two locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat2x3.static rule.matrix.mat2x3.color.static",
     OF_INPUT, is_matrix(u, 2, 3))
RULE(MATRIX_MAT2X4, "matrix.mat2x4", "fxvertex-attrib-matrix",
     "A mat2x4 takes all four components of two locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat2x4.static rule.matrix.mat2x4.color.static",
     OF_INPUT, is_matrix(u, 2, 4))
RULE(MATRIX_MAT3X2, "matrix.mat3x2", "fxvertex-attrib-matrix",
     "A mat3x2 takes the first two components of three locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat3x2.static rule.matrix.mat3x2.color.static",
     OF_INPUT, is_matrix(u, 3, 2))
RULE(MATRIX_MAT3, "matrix.mat3", "fxvertex-attrib-matrix",
     "A mat3 takes the first three components of three locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat3.static rule.matrix.mat3.color.static",
     OF_INPUT, is_matrix(u, 3, 3))
RULE(MATRIX_MAT3X4, "matrix.mat3x4", "fxvertex-attrib-matrix",
     "A mat3x4 takes all four components of three locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat3x4.static rule.matrix.mat3x4.color.static",
     OF_INPUT, is_matrix(u, 3, 4))
RULE(MATRIX_MAT4X2, "matrix.mat4x2", "fxvertex-attrib-matrix",
     "A mat4x2 takes the first two components of four locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat4x2.static rule.matrix.mat4x2.color.static",
     OF_INPUT, is_matrix(u, 4, 2))
RULE(MATRIX_MAT4X3, "matrix.mat4x3", "fxvertex-attrib-matrix",
     "A mat4x3 takes the first three components of four locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat4x3.static rule.matrix.mat4x3.color.static",
     OF_INPUT, is_matrix(u, 4, 3))
RULE(MATRIX_MAT4, "matrix.mat4", "fxvertex-attrib-matrix",
     "A mat4 takes all four components of four locations.",
     AFTER(SPEC_MATRIX_COLUMNS), 0,
     "rule.matrix.mat4.static rule.matrix.mat4.color.static",
     OF_INPUT, is_matrix(u, 4, 4))
RULE(ARRAY_ELEMENTS, "array.elements", "fxvertex-attrib-location",
     "The elements of an array take consecutive locations.",
     AFTER(SPEC_ATTRIBUTE_LOCATION), 0,
     "rule.array.elements.static rule.array.elements.color.static",
     OF_INPUT, u->input->length > 0)
RULE(ARRAY_COMPONENT, "array.component", "fxvertex-attrib-location",
     "All elements of an array start at its Component.",
     AFTER(SPEC_ARRAY_ELEMENTS, SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.array.component.static rule.array.component.color.static",
     OF_INPUT, u->input->length && u->input->component)
RULE(ARRAY_DYNAMIC_INDEX, "array.dynamic_index", "fxvertex-attrib-location",
     "An index that is known only at run time picks the same element or column.",
     AFTER(SPEC_ARRAY_ELEMENTS), 0,
     "rule.array.dynamic_index.static rule.array.dynamic_index.color.static",
     OF_INPUT, u->input->dynamic_index)

/* 64-bit inputs */
RULE(WIDE_TWO_LOCATIONS, "wide.two_locations", "fxvertex-attrib-double",
     "A 64-bit vector of three or four components goes on in the next location.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.wide.two_locations.static rule.wide.two_locations.color.static format.r64g64b64_uint.sweep.static",
     OF_FORMAT, u->bits == 64 && u->input->rows > 2)
RULE(WIDE_NEIGHBOUR, "wide.neighbour", "fxvertex-attrib-double",
     "An attribute behind one of two locations keeps its own location.",
     AFTER(SPEC_WIDE_TWO_LOCATIONS), 0,
     "rule.wide.neighbour.static rule.wide.neighbour.color.static",
     OF_FORMAT, is_behind_wide(u))
RULE(WIDE_AGGREGATE, "wide.aggregate", "fxvertex-attrib-double",
     "Each column or element of a 64-bit matrix or array takes one or two locations.",
     AFTER(SPEC_ARRAY_ELEMENTS), 0,
     "rule.wide.aggregate.static rule.wide.aggregate.color.static",
     OF_FORMAT, u->bits == 64 && input_vector_count(u->input) > 1)
RULE(WIDE_R64_SCALAR_0, "wide.r64.scalar_0", "fxvertex-attrib-double",
     "From R64, a scalar takes the first value.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.wide.r64.scalar_0.static rule.wide.r64.scalar_0.color.static",
     OF_FORMAT, is_wide(u, 1, 1, 0))
RULE(WIDE_R64G64_SCALAR_0, "wide.r64g64.scalar_0", "fxvertex-attrib-double",
     "From R64G64, a scalar takes the first value.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.wide.r64g64.scalar_0.static rule.wide.r64g64.scalar_0.color.static",
     OF_FORMAT, is_wide(u, 2, 1, 0))
RULE(WIDE_R64G64_SCALAR_2, "wide.r64g64.scalar_2", "fxvertex-attrib-double",
     "From R64G64, a scalar with Component 2 takes the second value.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.wide.r64g64.scalar_2.static rule.wide.r64g64.scalar_2.color.static",
     OF_FORMAT, is_wide(u, 2, 1, 2))
RULE(WIDE_R64G64_VEC2, "wide.r64g64.vec2", "fxvertex-attrib-double",
     "From R64G64, a vector of two takes the first two values.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.wide.r64g64.vec2.static rule.wide.r64g64.vec2.color.static",
     OF_FORMAT, is_wide(u, 2, 2, 0))
RULE(WIDE_R64G64B64_SCALAR_0, "wide.r64g64b64.scalar_0", "fxvertex-attrib-double",
     "From R64G64B64, a scalar takes the first value.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.wide.r64g64b64.scalar_0.static rule.wide.r64g64b64.scalar_0.color.static",
     OF_FORMAT, is_wide(u, 3, 1, 0))
RULE(WIDE_R64G64B64_SCALAR_2, "wide.r64g64b64.scalar_2", "fxvertex-attrib-double",
     "From R64G64B64, a scalar with Component 2 takes the second value.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.wide.r64g64b64.scalar_2.static rule.wide.r64g64b64.scalar_2.color.static",
     OF_FORMAT, is_wide(u, 3, 1, 2))
RULE(WIDE_R64G64B64_VEC2, "wide.r64g64b64.vec2", "fxvertex-attrib-double",
     "From R64G64B64, a vector of two takes the first two values.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.wide.r64g64b64.vec2.static rule.wide.r64g64b64.vec2.color.static",
     OF_FORMAT, is_wide(u, 3, 2, 0))
RULE(WIDE_R64G64B64_VEC3, "wide.r64g64b64.vec3", "fxvertex-attrib-double",
     "From R64G64B64, a vector of three takes the first three values.",
     AFTER(SPEC_WIDE_TWO_LOCATIONS), SIGN(CHANNEL),
     "rule.wide.r64g64b64.vec3.static rule.wide.r64g64b64.vec3.color.static",
     OF_FORMAT, is_wide(u, 3, 3, 0))
RULE(WIDE_R64G64B64A64_SCALAR_0, "wide.r64g64b64a64.scalar_0", "fxvertex-attrib-double",
     "From R64G64B64A64, a scalar takes the first value.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.wide.r64g64b64a64.scalar_0.static rule.wide.r64g64b64a64.scalar_0.color.static",
     OF_FORMAT, is_wide(u, 4, 1, 0))
RULE(WIDE_R64G64B64A64_SCALAR_2, "wide.r64g64b64a64.scalar_2", "fxvertex-attrib-double",
     "From R64G64B64A64, a scalar with Component 2 takes the second value.",
     AFTER(SPEC_COMPONENT_DECORATION), SIGN(CHANNEL),
     "rule.wide.r64g64b64a64.scalar_2.static rule.wide.r64g64b64a64.scalar_2.color.static",
     OF_FORMAT, is_wide(u, 4, 1, 2))
RULE(WIDE_R64G64B64A64_VEC2, "wide.r64g64b64a64.vec2", "fxvertex-attrib-double",
     "From R64G64B64A64, a vector of two takes the first two values.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(CHANNEL),
     "rule.wide.r64g64b64a64.vec2.static rule.wide.r64g64b64a64.vec2.color.static",
     OF_FORMAT, is_wide(u, 4, 2, 0))
RULE(WIDE_R64G64B64A64_VEC3, "wide.r64g64b64a64.vec3", "fxvertex-attrib-double",
     "From R64G64B64A64, a vector of three takes the first three values.",
     AFTER(SPEC_WIDE_TWO_LOCATIONS), SIGN(CHANNEL),
     "rule.wide.r64g64b64a64.vec3.static rule.wide.r64g64b64a64.vec3.color.static",
     OF_FORMAT, is_wide(u, 4, 3, 0))
RULE(WIDE_R64G64B64A64_VEC4, "wide.r64g64b64a64.vec4", "fxvertex-attrib-double",
     "From R64G64B64A64, a vector of four takes all four values.",
     AFTER(SPEC_WIDE_TWO_LOCATIONS), SIGN(CHANNEL),
     "rule.wide.r64g64b64a64.vec4.static rule.wide.r64g64b64a64.vec4.color.static",
     OF_FORMAT, is_wide(u, 4, 4, 0))

/* The shader */
RULE(SHADER_INDICES, "shader.indices", "interfaces-builtin-variables",
     "VertexIndex and InstanceIndex follow the draw, and inputs do not depend on whether they are read.",
     AFTER(SPEC_READBACK_WORKS), SIGN(BUILTIN),
     "rule.shader.indices.static rule.shader.indices.color.static shader.without.indices.few.indirect.static",
     OF_DRAW, reads_kind(u, READS_INDEX) || shader_stand_in(u->shader, STANDS_FOR_VERTEX))
RULE(SHADER_BUILTINS, "shader.builtins", "interfaces-builtin-variables",
     "The draw parameters and other built-ins have their values, and disturb no input.",
     AFTER(SPEC_SHADER_INDICES), SIGN(BUILTIN),
     "rule.shader.builtins.static rule.shader.builtins.color.static",
     OF_DRAW, reads_kind(u, READS_DRAW_PARAMETER) || reads_kind(u, READS_OTHER_BUILTIN))
RULE(SHADER_DESCRIPTORS, "shader.descriptors", "descriptors-binding",
     "A shader reads the descriptors that were bound last, and they disturb no input.",
     AFTER(SPEC_READBACK_WORKS), SIGN(DESCRIPTOR),
     "rule.shader.descriptors.static rule.shader.descriptors.color.static",
     OF_DRAW, reads_kind(u, READS_DESCRIPTOR) || u->c->descriptors)
RULE(SHADER_DECLARATION, "shader.declaration", "interfaces-iointerfaces-locations",
     "Decoration groups, specialized lengths and other decorations change no input's value.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.shader.declaration.static rule.shader.declaration.color.static",
     OF_INPUT, u->input->declaration != DECLARE_PLAIN)
RULE(SHADER_LOAD, "shader.load", "spirvenv",
     "An input has the same value however it is loaded and used.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.shader.load.static rule.shader.load.color.static",
     OF_INPUT, u->input->load != LOAD_PLAIN || u->input->use != USE_PLAIN)
RULE(SHADER_MODULE, "shader.module", "spirvenv",
     "Each version of SPIR-V, a second entry point and a shader with no Position fetch alike.",
     AFTER(SPEC_READBACK_WORKS), 0,
     "rule.shader.module.static rule.shader.module.color.static",
     OF_DRAW, u->shader->spirv || u->shader->memory_model || u->shader->other_entry_point || u->shader->position)

/* Draws */
RULE(DRAW_FIRST_VERTEX, "draw.first_vertex", "vkCmdDraw",
     "A draw without indices starts at firstVertex.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(ELEMENT),
     "rule.draw.first_vertex.static rule.draw.first_vertex.color.static",
     OF_DRAW, !u->draw->indexed && u->has_first)
RULE(DRAW_FIRST_INSTANCE, "draw.first_instance", "vkCmdDraw",
     "The instances of a draw start at firstInstance.",
     AFTER(SPEC_ADDRESS_INSTANCE_RATE), SIGN(FIRST_INSTANCE) | SIGN(ELEMENT),
     "rule.draw.first_instance.static rule.draw.first_instance.color.static",
     OF_DRAW, u->has_first_instance)
RULE(DRAW_LARGE_NUMBERS, "draw.large_numbers", "vkCmdDraw",
     "A draw's counts and offsets have all 32 bits.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(ELEMENT) | SIGN(VERTICES) | SIGN(ADDRESS),
     "rule.draw.large_numbers.static rule.draw.large_numbers.color.static",
     OF_DRAW, u->has_large_number)
RULE(DRAW_INDIRECT, "draw.indirect", "vkCmdDrawIndirect",
     "An indirect draw is the draw that its record describes.",
     AFTER(SPEC_READBACK_WORKS), SIGN(VERTICES),
     "rule.draw.indirect.static rule.draw.indirect.color.static",
     OF_DRAW, u->draw->command == DRAW_INDIRECT)
RULE(DRAW_RECORDS, "draw.records", "vkCmdDrawIndirect",
     "Each record of a command is drawn with its own arguments, at the stride given.",
     AFTER(SPEC_DRAW_INDIRECT), SIGN(VERTICES),
     "rule.draw.records.static rule.draw.records.color.static",
     OF_DRAW, draw_total_records(u->draw) + u->draw->empty_records > 1)
RULE(DRAW_COUNT_BUFFER, "draw.count_buffer", "vkCmdDrawIndirectCount",
     "A counted draw takes the lesser of its count buffer and maxDrawCount.",
     AFTER(SPEC_DRAW_INDIRECT), SIGN(VERTICES),
     "rule.draw.count_buffer.static rule.draw.count_buffer.color.static",
     OF_DRAW, u->draw->command == DRAW_INDIRECT_COUNT)
RULE(DRAW_MULTI, "draw.multi", "vkCmdDrawMultiEXT",
     "A multi-draw is one draw for each record, and an empty record ends nothing.",
     AFTER(SPEC_READBACK_WORKS), SIGN(VERTICES),
     "rule.draw.multi.static rule.draw.multi.color.static",
     OF_DRAW, u->draw->command == DRAW_MULTI)
RULE(DRAW_SHARED_OFFSET, "draw.shared_offset", "vkCmdDrawMultiIndexedEXT",
     "pVertexOffset takes the place of the vertexOffset of every record.",
     AFTER(SPEC_DRAW_MULTI, SPEC_INDEX_VERTEX_OFFSET), SIGN(VERTICES) | SIGN(ELEMENT),
     "rule.draw.shared_offset.static rule.draw.shared_offset.color.static",
     OF_DRAW, u->draw->shared_vertex_offset)
RULE(DRAW_BYTE_COUNT, "draw.byte_count", "vkCmdDrawIndirectByteCountEXT",
     "A byte-count draw has (counter - counterOffset) / vertexStride vertices.",
     AFTER(SPEC_READBACK_WORKS), SIGN(VERTICES),
     "rule.draw.byte_count.static rule.draw.byte_count.color.static",
     OF_DRAW, u->draw->command == DRAW_BYTE_COUNT)
RULE(DRAW_GENERATED, "draw.generated", "device-generated-commands",
     "Each sequence of generated commands binds and draws what its tokens say.",
     AFTER(SPEC_PATH_DYNAMIC_STRIDE), SIGN(VERTICES),
     "rule.draw.generated.stride rule.draw.generated.color.stride",
     OF_DRAW, u->draw->command == DRAW_DGC)
RULE(DRAW_BY_ADDRESS, "draw.by_address", "vkCmdDrawIndirect2KHR",
     "A draw whose arguments are given by address is the same draw.",
     AFTER(SPEC_DRAW_INDIRECT), SIGN(VERTICES),
     "rule.draw.by_address.static rule.draw.by_address.color.static",
     OF_DRAW, u->draw->by_address)
RULE(DRAW_CONDITION, "draw.condition", "drawing-conditional-rendering",
     "A condition decides whether draws run, and affects no state command or copy.",
     AFTER(SPEC_READBACK_WORKS), SIGN(VERTICES),
     "rule.draw.condition.static rule.draw.condition.color.static",
     OF_DRAW, u->has_condition)
RULE(DRAW_QUERY, "draw.query", "queries",
     "An active query changes no fetch.",
     AFTER(SPEC_READBACK_WORKS), 0,
     "rule.draw.query.static rule.draw.query.color.static",
     OF_DRAW, u->has_query)
RULE(DRAW_MULTIVIEW, "draw.multiview", "renderpass-multiview",
     "Every view of a draw fetches the same values.",
     AFTER(SPEC_ADDRESS_INSTANCE_RATE), 0,
     "rule.draw.multiview.static",
     OF_DRAW, u->c->view_mask != 0)

/* Indices */
RULE(INDEX_VALUES, "index.values", "vkCmdDrawIndexed",
     "An indexed draw reads the element that each index names.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(VERTICES) | SIGN(ELEMENT),
     "rule.index.values.static rule.index.values.color.static",
     OF_DRAW, u->draw->indexed)
RULE(INDEX_UINT8, "index.uint8", "VkIndexType",
     "An index of 8 bits is extended with zeros.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES) | SIGN(ELEMENT),
     "rule.index.uint8.static rule.index.uint8.color.static",
     OF_DRAW, u->assembly.bits == 8)
RULE(INDEX_LARGE, "index.large", "limits-maxDrawIndexedIndexValue",
     "An index may have its top bit set, or be all ones while restart is off.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES) | SIGN(ELEMENT),
     "rule.index.large.static rule.index.large.color.static",
     OF_DRAW, has_large_index(u))
RULE(INDEX_FIRST_INDEX, "index.first_index", "vkCmdDrawIndexed",
     "An indexed draw starts at firstIndex.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES),
     "rule.index.first_index.static rule.index.first_index.color.static",
     OF_DRAW, u->draw->indexed && u->has_first)
RULE(INDEX_VERTEX_OFFSET, "index.vertex_offset", "vkCmdDrawIndexed",
     "vertexOffset is added to each index.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES) | SIGN(ELEMENT),
     "rule.index.vertex_offset.static rule.index.vertex_offset.color.static",
     OF_DRAW, u->has_vertex_offset)
RULE(INDEX_NEGATIVE_OFFSET, "index.negative_offset", "vkCmdDrawIndexed",
     "vertexOffset may be negative.",
     AFTER(SPEC_INDEX_VERTEX_OFFSET), SIGN(VERTICES) | SIGN(ELEMENT),
     "rule.index.negative_offset.static rule.index.negative_offset.color.static",
     OF_DRAW, u->has_negative_offset)
RULE(INDEX_BIND_OFFSET, "index.bind_offset", "vkCmdBindIndexBuffer",
     "Indices start at the offset that their buffer was bound with.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES),
     "rule.index.bind_offset.static rule.index.bind_offset.color.static",
     OF_DRAW, u->assembly.list && u->assembly.list->offset + u->assembly.skipped_bytes)
RULE(INDEX_NULL, "index.null", "vkCmdBindIndexBuffer2",
     "A null index buffer gives index 0.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES),
     "rule.index.null.static rule.index.null.color.static",
     OF_DRAW, u->draw->indexed && !u->assembly.list)

/* Assembly and later stages */
RULE(ASSEMBLY_TOPOLOGY, "assembly.topology", "drawing-primitive-topologies",
     "Lines and triangles are made of the vertices that their topology says.",
     AFTER(SPEC_READBACK_WORKS), SIGN(VERTICES),
     "rule.assembly.topology.static rule.assembly.topology.color.static",
     OF_DRAW, u->assembly.topology != TOPOLOGY_POINTS)
RULE(ASSEMBLY_ADJACENCY, "assembly.adjacency", "drawing-primitive-topologies",
     "The vertices for adjacency reach a geometry stage, and are otherwise left out.",
     AFTER(SPEC_ASSEMBLY_TOPOLOGY), SIGN(VERTICES),
     "rule.assembly.adjacency.static rule.assembly.adjacency.color.static",
     OF_DRAW, topology_has_adjacency(u->assembly.topology))
RULE(ASSEMBLY_RESTART, "assembly.restart", "VkPipelineInputAssemblyStateCreateInfo",
     "With restart on, the index of all ones starts a new primitive, before vertexOffset is added.",
     AFTER(SPEC_INDEX_VALUES, SPEC_ASSEMBLY_TOPOLOGY), SIGN(VERTICES),
     "rule.assembly.restart.static rule.assembly.restart.color.static",
     OF_DRAW, u->assembly.restart)
RULE(ASSEMBLY_GEOMETRY, "assembly.geometry", "geometry",
     "A geometry stage changes no fetch.",
     AFTER(SPEC_READBACK_WORKS), 0,
     "rule.assembly.geometry.static rule.assembly.geometry.color.static",
     OF_DRAW, u->shader->stage == STAGE_GEOMETRY)
RULE(ASSEMBLY_TESSELLATION, "assembly.tessellation", "drawing-patch-lists",
     "Tessellation changes no fetch, for patches of any size.",
     AFTER(SPEC_READBACK_WORKS), 0,
     "rule.assembly.tessellation.static rule.assembly.tessellation.color.static",
     OF_DRAW, u->shader->stage == STAGE_TESSELLATION)
RULE(ASSEMBLY_RASTERIZER, "assembly.rasterizer", "primsrast",
     "Culling, the provoking vertex and the rasterizer's modes change no fetch.",
     AFTER(SPEC_ASSEMBLY_TOPOLOGY), SIGN(POSITION),
     "rule.assembly.rasterizer.static",
     OF_DRAW, u->c->rasterizer || u->c->provoking_last || u->pipeline->cull_mode)
RULE(ASSEMBLY_NO_POINT_SIZE, "assembly.no_point_size", "interfaces-builtin-variables",
     "A shader of lines or triangles that writes no PointSize fetches alike.",
     AFTER(SPEC_ASSEMBLY_TOPOLOGY), SIGN(POSITION),
     "rule.assembly.no_point_size.static",
     OF_DRAW, u->shader->omits_point_size)

/* Paths */
RULE(PATH_DYNAMIC_STRIDE, "path.dynamic_stride", "vkCmdBindVertexBuffers2",
     "With dynamic stride, the bind command's strides count, and the pipeline's do not.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(STRIDE),
     "rule.path.dynamic_stride.stride rule.path.dynamic_stride.color.stride",
     OF_DRAW, u->pipeline->dynamic_stride && !pipeline_has_dynamic_input(u->pipeline))
RULE(PATH_DYNAMIC_INPUT, "path.dynamic_input", "vkCmdSetVertexInputEXT",
     "With dynamic vertex input, the command's layout counts, and the pipeline's does not.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.path.dynamic_input.dynamic rule.path.dynamic_input.color.dynamic",
     OF_DRAW, pipeline_has_dynamic_input(u->pipeline))
RULE(PATH_LAST_STRIDE, "path.last_stride", "fxvertex-input-address-calculation",
     "Where two commands can set a binding's stride, the later one counts, for that binding alone.",
     AFTER(SPEC_PATH_DYNAMIC_STRIDE, SPEC_PATH_DYNAMIC_INPUT), SIGN(STRIDE) | SIGN(STALE),
     "rule.path.last_stride.dynamic rule.path.last_stride.color.dynamic",
     OF_DRAW, pipeline_has_dynamic_input(u->pipeline) && u->has_bound_stride)
RULE(PATH_LIBRARY, "path.library", "pipelines-graphics-subsets",
     "A linked pipeline takes its vertex input, static or dynamic, from the vertex input library alone.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.path.library.library rule.path.library.color.library",
     OF_DRAW, pipeline_path(u->pipeline) == PATH_LIBRARY)
RULE(PATH_LIBRARY_PARTS, "path.library_parts", "pipelines-graphics-subsets",
     "The parts of a pipeline may be divided among libraries and the link in any way, and libraries may be shared.",
     AFTER(SPEC_PATH_LIBRARY), SIGN(NOTHING),
     "rule.path.library_parts.library rule.path.library_parts.color.library",
     OF_DRAW, u->pipeline->grouping || u->c->shared_libraries)
RULE(PATH_OBJECTS, "path.objects", "shaders-objects",
     "Shader objects fetch as a pipeline with dynamic vertex input does.",
     AFTER(SPEC_PATH_DYNAMIC_INPUT), 0,
     "rule.path.objects.object rule.path.objects.color.object",
     OF_DRAW, u->pipeline->build == BUILD_OBJECTS)
RULE(PATH_DYNAMIC_ASSEMBLY, "path.dynamic_assembly", "dynamic-state-current-value",
     "Topology, restart, patch size and other state may be dynamic, and a new value holds from the next draw.",
     AFTER(SPEC_ASSEMBLY_TOPOLOGY), SIGN(VERTICES),
     "rule.path.dynamic_assembly.static rule.path.dynamic_assembly.color.static "
     "assembly.topology.command.triangles.triangle_strip.static",
     OF_DRAW, u->pipeline->dynamic_topology || u->pipeline->dynamic_restart || u->pipeline->dynamic_patch_points ||
         u->pipeline->dynamic_rest)

/* State between draws */
RULE(STATE_NEW_BUFFER, "state.new_buffer", "vkCmdBindVertexBuffers",
     "A new buffer, offset or size holds from the next draw.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(STALE) | SIGN(BUFFER),
     "rule.state.new_buffer.static rule.state.new_buffer.color.static",
     OF_FORMAT, has_new_range(u))
RULE(STATE_NEW_PIPELINE, "state.new_pipeline", "dynamic-state-lifetime",
     "A new pipeline's static vertex input holds from the next draw, for buffers that were bound before it too.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(STALE),
     "rule.state.new_pipeline.static rule.state.new_pipeline.color.static",
     OF_INPUT, !pipeline_has_dynamic_input(u->pipeline) && has_new_description(u))
RULE(STATE_NEW_INPUT, "state.new_input", "vkCmdSetVertexInputEXT",
     "vkCmdSetVertexInputEXT replaces the whole layout from the next draw on.",
     AFTER(SPEC_PATH_DYNAMIC_INPUT), SIGN(STALE),
     "rule.state.new_input.dynamic rule.state.new_input.color.dynamic",
     OF_INPUT, pipeline_has_dynamic_input(u->pipeline) && has_new_description(u))
RULE(STATE_NEW_STRIDE, "state.new_stride", "vkCmdBindVertexBuffers2",
     "A stride that a bind command changes holds from the next draw.",
     AFTER(SPEC_PATH_DYNAMIC_STRIDE), SIGN(STALE) | SIGN(STRIDE),
     "rule.state.new_stride.stride rule.state.new_stride.color.stride",
     OF_ADDRESS, has_new_bound_stride(u))
RULE(STATE_NEW_INDICES, "state.new_indices", "vkCmdBindIndexBuffer",
     "A new index buffer, offset, size or type holds from the next draw.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES),
     "rule.state.new_indices.static rule.state.new_indices.color.static",
     OF_DRAW, u->previous && u->draw->indexed && follows(u, STEP_INDICES))
RULE(STATE_NEW_ARGUMENTS, "state.new_arguments", "drawing",
     "No argument or count of one draw reaches the next.",
     AFTER(SPEC_READBACK_WORKS), SIGN(VERTICES) | SIGN(ELEMENT) | SIGN(FIRST_INSTANCE),
     "rule.state.new_arguments.static rule.state.new_arguments.color.static",
     OF_DRAW, u->has_new_arguments)
RULE(STATE_KEPT_BY_PIPELINE, "state.kept_by_pipeline", "dynamic-state-current-value",
     "Binding a pipeline or shaders leaves the bound buffers and the dynamic state alone.",
     AFTER(SPEC_PATH_DYNAMIC_STRIDE), SIGN(STALE) | SIGN(STRIDE),
     "rule.state.kept_by_pipeline.stride rule.state.kept_by_pipeline.color.stride",
     OF_DRAW, u->has_pipeline_after_bind)
RULE(STATE_KEPT_BY_WORK, "state.kept_by_work", "dynamic-state-current-value",
     "Clears, copies, blits, dispatches and other work leave the vertex input state alone.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(BUFFER),
     "rule.state.kept_by_work.static rule.state.kept_by_work.color.static",
     OF_DRAW, u->has_work_after_bind)
RULE(STATE_KEPT_BY_PASS, "state.kept_by_pass", "commandbuffers-statereset",
     "The state survives the start and end of a render pass or subpass, of whichever kind.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.state.kept_by_pass.static rule.state.kept_by_pass.color.static",
     OF_DRAW, u->has_pass_after_bind || u->c->pass_style || follows(u, STEP_NEXT_SUBPASS) ||
         has_had(u, STEP_RESUME))
RULE(STATE_SECONDARY, "state.secondary", "commandbuffers-secondary",
     "A secondary inherits no state, and what is bound again after it takes effect.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(STALE),
     "rule.state.secondary.static rule.state.secondary.color.static",
     OF_DRAW, has_had(u, STEP_BEGIN_SECONDARY) || u->c->mixed_contents)
RULE(STATE_COMMAND_BUFFERS, "state.command_buffers", "commandbuffers-statereset",
     "No state passes from one command buffer or submission to the next, however they are submitted and reset.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(STALE),
     "rule.state.command_buffers.static rule.state.command_buffers.color.static",
     OF_DRAW, u->has_other_buffers || u->c->submission || u->c->command_usage)
RULE(STATE_LONG, "state.long", "commandbuffers-recording",
     "Thousands of commands and hundreds of objects work as a few do.",
     AFTER(SPEC_STATE_NEW_BUFFER), 0,
     "rule.state.long.static",
     OF_DRAW, has_had(u, STEP_REPEAT) || u->draw->more_rounds)

/* Reads that have no data */
RULE(ROBUST_ACCESS, "robust.access", "shaders-robust-buffer-access",
     "With robustBufferAccess, a read outside the range gives the buffer's own data, zeros or (0, 0, 0, x).",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(BOUNDS),
     "rule.robust.access.static rule.robust.access.color.static",
     OF_ADDRESS, u->robustness == ROBUSTNESS_1)
RULE(ROBUST_ACCESS2, "robust.access2", "shaders-robust-buffer-access2",
     "With robustBufferAccess2, a read outside the range gives zeros with absent components from (0, 0, 0, 1), and "
     "one inside is exact.",
     AFTER(SPEC_ADDRESS_STRIDE), SIGN(BOUNDS),
     "rule.robust.access2.static rule.robust.access2.color.static",
     OF_ADDRESS, u->robustness == ROBUSTNESS_2)
RULE(ROBUST_PIPELINE, "robust.pipeline", "VkPipelineRobustnessCreateInfo",
     "A pipeline's or vertex input library's own robustness overrides the device's.",
     AFTER(SPEC_ROBUST_ACCESS), SIGN(BOUNDS),
     "rule.robust.pipeline.static rule.robust.pipeline.color.static",
     OF_ADDRESS, u->pipeline->robustness != ROBUSTNESS_DEFAULT)
RULE(ROBUST_NULL, "robust.null", "features-nullDescriptor",
     "A null buffer gives zeros, with absent components from (0, 0, 0, 1).",
     AFTER(SPEC_READBACK_WORKS), SIGN(NULL_BUFFER),
     "rule.robust.null.static rule.robust.null.color.static",
     OF_FORMAT, u->range->buffer == NONE)
RULE(ROBUST_UNDESCRIBED, "robust.undescribed", "limits-defaultVertexAttributeValue",
     "A location with no description gives the default value, where a feature allows that.",
     AFTER(SPEC_READBACK_WORKS), SIGN(UNDESCRIBED),
     "rule.robust.undescribed.static rule.robust.undescribed.color.static",
     OF_INPUT, !u->attribute)

/* Objects */
RULE(OBJECT_CACHES, "object.caches", "pipelines-cache",
     "A pipeline or shader is the same from any cache, binary, base or batch.",
     AFTER(SPEC_STATE_NEW_PIPELINE), 0,
     "rule.object.caches.static rule.object.caches.color.static",
     OF_DRAW, u->c->source != FROM_SHARED_CACHE)
RULE(OBJECT_FLAGS, "object.flags", "VkPipelineCreateFlagBits",
     "No flag of creation changes a fetch.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.object.flags.static rule.object.flags.color.static",
     OF_DRAW, u->pipeline->creation != CREATION_USUAL)
RULE(OBJECT_LIFETIME, "object.lifetime", "fundamentals-objectmodel-lifetime",
     "What an object was made from may be destroyed or overwritten, and handles may come back.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.object.lifetime.static rule.object.lifetime.color.static",
     OF_DRAW, u->c->lifetime != LIFETIME_USUAL)
RULE(OBJECT_THREADS, "object.threads", "fundamentals-threadingbehavior",
     "Pipelines may be created, and command buffers recorded, on several threads.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.object.threads.static rule.object.threads.color.static",
     OF_DRAW, u->c->threads > 0)
RULE(MEMORY_TYPES, "memory.types", "memory-device",
     "A vertex buffer may lie in any memory that suits it, and have any further usage.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.memory.types.static rule.memory.types.color.static",
     OF_ADDRESS, (u->buffer->memory && !is_sparse(u)) || u->buffer->usage || u->buffer->placement == PLACE_DEDICATED)
RULE(MEMORY_SPARSE, "memory.sparse", "sparsememory",
     "A vertex buffer may be sparse.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.memory.sparse.static rule.memory.sparse.color.static",
     OF_ADDRESS, is_sparse(u))
RULE(MEMORY_FAR_APART, "memory.far_apart", "fxvertex-input-address-calculation",
     "Buffers whose addresses differ only above bit 31 are different buffers.",
     AFTER(SPEC_STATE_NEW_BUFFER), SIGN(STALE) | SIGN(BUFFER),
     "address.4_gib_apart.one_binding.instance.static address.4_gib_apart.two_bindings.vertex.static",
     OF_ADDRESS, placement_is_far(u->buffer->placement))

/* Synchronization */
RULE(SYNC_VERTICES, "sync.vertices", "synchronization-dependencies",
     "Vertices are read when the draw runs, so a write that is ordered before it is seen.",
     AFTER(SPEC_ADDRESS_STRIDE), 0,
     "rule.sync.vertices.static rule.sync.vertices.color.static",
     OF_ADDRESS, u->is_written)
RULE(SYNC_INDICES, "sync.indices", "synchronization-dependencies",
     "Indices are read when the draw runs.",
     AFTER(SPEC_INDEX_VALUES), SIGN(VERTICES),
     "rule.sync.indices.static rule.sync.indices.color.static",
     OF_DRAW, u->draw->indexed && has_had(u, STEP_COPY_INDICES))
RULE(SYNC_ARGUMENTS, "sync.arguments", "synchronization-dependencies",
     "Indirect arguments are read when the draw runs.",
     AFTER(SPEC_DRAW_INDIRECT), SIGN(VERTICES),
     "rule.sync.arguments.static rule.sync.arguments.color.static",
     OF_DRAW, u->draw->author || u->draw->resubmit_advance || has_had(u, STEP_WRITE_ARGUMENTS))
RULE(SYNC_STAGES, "sync.stages", "synchronization-pipeline-stages",
     "A dependency may name the narrowest stages and accesses or wider ones, or be a chain.",
     AFTER(SPEC_SYNC_VERTICES), 0,
     "rule.sync.stages.static rule.sync.stages.color.static",
     OF_DRAW, u->has_other_stages)
RULE(SYNC_EVENTS, "sync.events", "synchronization-events",
     "An event orders a write before a draw.",
     AFTER(SPEC_SYNC_VERTICES), 0,
     "rule.sync.events.static rule.sync.events.color.static",
     OF_DRAW, has_means(u, BY_EVENT))
RULE(SYNC_SUBPASS, "sync.subpass", "renderpass",
     "An external subpass dependency orders a write before a draw.",
     AFTER(SPEC_SYNC_VERTICES), 0,
     "rule.sync.subpass.static rule.sync.subpass.color.static",
     OF_DRAW, has_means(u, BY_RENDER_PASS))
RULE(SYNC_SEMAPHORES, "sync.semaphores", "synchronization-semaphores",
     "A semaphore, a wait of the host or a transfer between queues orders a write before a draw.",
     AFTER(SPEC_SYNC_VERTICES), 0,
     "rule.sync.semaphores.static rule.sync.semaphores.color.static sync.timeline.vertices.three_channels.static",
     OF_DRAW, has_means(u, BY_SEMAPHORE) || has_means(u, BY_HOST_WAIT) || has_means(u, BY_OTHER_QUEUE))
RULE(SYNC_WRITE_AFTER_READ, "sync.write_after_read", "synchronization-dependencies-execution",
     "An execution dependency keeps a write from overtaking an earlier draw.",
     AFTER(SPEC_SYNC_VERTICES), 0,
     "rule.sync.write_after_read.static rule.sync.write_after_read.color.static",
     OF_DRAW, u->precedes_ordered_write)
/* clang-format on */
