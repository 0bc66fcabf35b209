#include "runner/gpu/trace/spirv_text.h"

#include <spirv/unified1/spirv.h>

enum { HEADER_WORDS = 5, COMMENT_COLUMN = 48 };

struct named {
    uint32_t value;
    const char *name;
};

/* clang-format off */
#define OP(name) {SpvOp##name, "Op" #name}
#define DECORATION(name) {SpvDecoration##name, #name}

static const struct named opcodes[] = {
    OP(AccessChain), OP(ArrayLength), OP(Bitcast), OP(BitwiseAnd), OP(BitwiseOr), OP(BitwiseXor), OP(Branch),
    OP(BranchConditional), OP(Capability), OP(CompositeConstruct), OP(CompositeExtract), OP(CompositeInsert),
    OP(Constant), OP(ConstantNull), OP(ConvertFToU), OP(ConvertUToF), OP(CopyLogical), OP(CopyMemory), OP(CopyObject),
    OP(Decorate), OP(DecorateString), OP(DecorationGroup), OP(Dot), OP(EmitVertex), OP(EntryPoint), OP(ExecutionMode),
    OP(Extension), OP(FAdd), OP(FConvert), OP(FMul), OP(FNegate), OP(FSub), OP(Function), OP(FunctionCall),
    OP(FunctionEnd), OP(FunctionParameter), OP(GroupDecorate), OP(GroupNonUniformShuffle), OP(IAdd), OP(IEqual),
    OP(IMul), OP(INotEqual), OP(ISub), OP(ImageFetch), OP(ImageRead), OP(ImageSampleExplicitLod),
    OP(InBoundsAccessChain), OP(Kill), OP(Label), OP(Load), OP(LogicalAnd), OP(LogicalOr), OP(LoopMerge),
    OP(MemberDecorate), OP(MemoryModel), OP(Name), OP(Not), OP(Phi), OP(Return), OP(ReturnValue), OP(SConvert),
    OP(SampledImage), OP(Select), OP(SelectionMerge), OP(SetMeshOutputsEXT), OP(ShiftLeftLogical),
    OP(ShiftRightLogical), OP(SpecConstant), OP(SpecConstantFalse), OP(Store), OP(Transpose), OP(TypeArray),
    OP(TypeBool), OP(TypeFloat), OP(TypeFunction), OP(TypeImage), OP(TypeInt), OP(TypeMatrix), OP(TypePointer),
    OP(TypeRuntimeArray), OP(TypeSampledImage), OP(TypeSampler), OP(TypeStruct), OP(TypeVector), OP(TypeVoid),
    OP(UConvert), OP(UDiv), OP(UGreaterThan), OP(ULessThan), OP(ULessThanEqual), OP(UMod), OP(Variable),
    OP(VectorExtractDynamic), OP(VectorInsertDynamic), OP(VectorShuffle),
};

static const struct named decorations[] = {
    DECORATION(Location), DECORATION(Component), DECORATION(BuiltIn), DECORATION(Flat), DECORATION(XfbBuffer),
    DECORATION(XfbStride), DECORATION(Offset), DECORATION(Binding), DECORATION(DescriptorSet),
};
/* clang-format on */

static const char *find_name(const struct named *table, size_t count, uint32_t value)
{
    for (const struct named *row = table; row < table + count; row++)
        if (row->value == value)
            return row->name;
    return NULL;
}

const char *spirv_text_opcode(uint32_t opcode)
{
    return find_name(opcodes, COUNT_OF(opcodes), opcode);
}

static void write_words(const uint32_t *words, size_t count, struct text *out)
{
    const size_t start = out->length;
    text_append(out, "\n   ");
    for (size_t i = 0; i < count; i++)
        text_printf(out, !i || words[i] >> 16 ? " 0x%08x," : " %u,", words[i]);
    text_printf(out, "%*s", (int)(COMMENT_COLUMN - MIN(out->length - start, COMMENT_COLUMN - 1)), "");
}

void spirv_text_write(const uint32_t *words, size_t count, struct text *out)
{
    write_words(words, HEADER_WORDS, out);
    text_printf(out, "/* SPIR-V 1.%u */", words[1] >> 8 & 0xff);
    for (const uint32_t *at = words + HEADER_WORDS; at < words + count; at += *at >> SpvWordCountShift) {
        const char *name = spirv_text_opcode(*at & SpvOpCodeMask);
        const char *decoration =
            (*at & SpvOpCodeMask) == SpvOpDecorate ? find_name(decorations, COUNT_OF(decorations), at[2]) : NULL;
        write_words(at, *at >> SpvWordCountShift, out);
        text_printf(out, "/* %s%s%s */", name ? name : "?", decoration ? " " : "", decoration ? decoration : "");
    }
    text_append(out, "\n");
}
