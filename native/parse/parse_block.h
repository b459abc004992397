// Values go through three stages a batch at a time: finding their text, gathering their digits, and rounding. Each
// stage's steps are short and independent, so the processor overlaps them; in one loop they would wait on each other.
#pragma once

#include "../common/run.h"
#include "aligned_fields.h"
#include "shape_cache.h"
#include "token.h"

namespace fortran_io {

// A part of the text, and where its values go.
template <class Tokenizer>
struct TextBlock {
  Tokenizer tokenizer;
  // The bytes that may be looked at, and the end of those that are this block's.
  const uint8_t* text_begin;
  const uint8_t* text_end;
  const uint8_t* end;
  Cursor cursor;
  const Column* columns;
  size_t width;
  size_t from;
  size_t count;
  size_t done = 0;
  Step last = Step::kValue;
};

struct TextBatch {
  static constexpr size_t kSize = 128;

  Token tokens[kSize];
  DigitGroups groups[kSize]{};
  Notation notations[kSize];
  uint8_t signs[kSize];
  uint8_t exponent_signs[kSize]{};
};

// Moves the block's tokenizer and cursor past up to `count` tokens, and returns how many.
template <class Simd, class Tokenizer>
size_t FindTokens(TextBlock<Tokenizer>& block, size_t count, TextBatch& batch) {
  Tokenizer tokenizer = block.tokenizer;
  Cursor cursor = block.cursor;
  const uint8_t* const end = block.end;
  size_t found = 0;
  for (; found < count; found++) {
    Cursor next = cursor;
    const Step step = tokenizer.template Next<Simd>(end, next, batch.tokens[found], batch.signs[found]);
    if (step != Step::kValue) {
      block.last = step;
      break;
    }
    cursor = next;
  }
  block.tokenizer = tokenizer;
  block.cursor = cursor;
  return found;
}

template <class Simd, class Tokenizer>
void GatherDigits(const TextBlock<Tokenizer>& block, size_t count, [[maybe_unused]] ShapeCache& shapes,
                  TextBatch& batch) {
  std::fill_n(batch.notations, count, Notation{});
  // Vectors reach past a number on both sides.
  const bool has_room = count > 0 && batch.tokens[0].at - block.text_begin > kVectorSize &&
                        block.text_end - batch.tokens[count - 1].at >= 2 * kVectorSize;
  for (size_t i = 0; i < count; i++) {
    if constexpr (kHasSimd<Simd>) {
      const uint8_t* const at = batch.tokens[i].at;
      const uint32_t length = batch.tokens[i].length;
      if (length > kVectorSize ||
          (!has_room && (at - block.text_begin <= kVectorSize || block.text_end - at < 2 * kVectorSize)))
        continue;
      // The next batch's text was read in by another core, and is asked for while this one is busy.
      Prefetch(at + std::min<ptrdiff_t>(4096, block.text_end - at));
      const Shape* const shape = shapes.Find<Simd>(at, length);
      if (!shape) continue;
      Simd::Gather(at, *shape, batch.groups[i]);
      batch.notations[i] = shape->notation;
      batch.exponent_signs[i] = at[shape->sign_at];
    }
  }
}

// Stores tokens `first` up to `last` in consecutive elements, and returns where it stopped.
template <class T>
size_t StoreAs(const TextBatch& batch, size_t first, size_t last, uint8_t* element) {
  for (size_t i = first; i < last; i++, element += sizeof(T)) {
    const Token& token = batch.tokens[i];
    const bool negative = batch.signs[i] == '-';
    const Notation& notation = batch.notations[i];
    if (!notation.gathered) {
      if (!ScanNumber<T>(token.at, token.at + token.length, negative, *token.field, element)) return i;
      continue;
    }
    const Decimal decimal = DecimalOf(batch.groups[i], notation, batch.exponent_signs[i]);
    if (!StoreDecimal<T>(decimal, negative, *token.field, element)) return i;
  }
  return last;
}

// Like StoreValues for one column of real32, eight at a time.
template <class Simd>
size_t StoreFloats(const TextBatch& batch, size_t count, uint8_t* elements) {
  for (size_t i = 0; i < count; i += 8) {
    const size_t last = std::min(count, i + 8);
    uint8_t* const out = elements + i * sizeof(float);
    if (last == i + 8 &&
        Simd::RoundFloats(batch.groups + i, batch.notations + i, batch.exponent_signs + i, batch.signs + i, out))
      continue;
    const size_t stop = StoreAs<float>(batch, i, last, out);
    if (stop < last) return stop;
  }
  return count;
}

template <class Simd, class Tokenizer>
size_t StoreValues(const TextBlock<Tokenizer>& block, size_t count, const TextBatch& batch,
                   [[maybe_unused]] bool scaled) {
  if constexpr (Simd::kRoundsFloats) {
    const Column& only = block.columns[0];
    if (block.width == 1 && only.element == Element::kReal32 && !scaled) {
      return StoreFloats<Simd>(batch, count, only.data + (block.from + block.done) * sizeof(float));
    }
  }
  size_t column = (block.from + block.done) % block.width;
  size_t row = (block.from + block.done) / block.width;
  for (size_t i = 0; i < count;) {
    const Column& target = block.columns[column];
    const size_t last = block.width == 1 ? count : i + 1;
    i = WithType(target.element,
                 [&](auto zero) { return StoreAs<decltype(zero)>(batch, i, last, target.data + row * sizeof zero); });
    if (i < last) return i;
    if (++column < block.width) continue;
    column = 0;
    row++;
  }
  return count;
}

// Reads on through fields that are aligned as the `last` one was. Returns how many values the next batch should have:
// only the odd group, if that is what ended a good run.
template <class Simd, class Tokenizer>
size_t ReadAlignedAfter([[maybe_unused]] const Token& last, [[maybe_unused]] TextBlock<Tokenizer>& block) {
  if constexpr (kHasSimd<Simd> && Tokenizer::kHasWidths) {
    const Element element = block.columns[0].element;
    Alignment alignment;
    if (block.width == 1 && IsReal(element) && block.tokenizer.HasOneField() && LearnAlignment(last, alignment)) {
      const size_t done = element == Element::kReal32 ? ReadAligned<Simd, float>(block, alignment)
                                                      : ReadAligned<Simd, double>(block, alignment);
      if (done >= TextBatch::kSize / 4) return kAlignedAtOnce;
    }
  }
  return TextBatch::kSize;
}

template <class Simd, class Tokenizer>
void ParseBlock(TextBlock<Tokenizer>& block) {
  ShapeCache shapes(block.tokenizer.Point());
  const bool scaled = block.tokenizer.IsScaled();
  TextBatch batch;
  size_t size = kAlignedAtOnce;
  while (block.done < block.count && block.last == Step::kValue) {
    const Tokenizer tokenizer = block.tokenizer;
    const Cursor cursor = block.cursor;
    const size_t found = FindTokens<Simd>(block, std::min(size, block.count - block.done), batch);
    GatherDigits<Simd>(block, found, shapes, batch);
    const size_t stored = StoreValues<Simd>(block, found, batch, scaled);
    block.done += stored;
    if (stored < found) {
      block.tokenizer = tokenizer;
      block.cursor = cursor;
      FindTokens<NoSimd>(block, stored, batch);
      block.last = Step::kDeclined;
    } else if (found == size) {
      size = ReadAlignedAfter<Simd>(batch.tokens[found - 1], block);
    }
  }
}

}  // namespace fortran_io
