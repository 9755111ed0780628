package dev.covey.internal.image.format;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The NIfTI-1 voxel types that hold real numbers or colours, with the standard's codes. */
enum NiftiType {
  UINT8(2, 1, 1),
  INT16(4, 2, 1),
  INT32(8, 4, 1),
  FLOAT32(16, 4, 1),
  FLOAT64(64, 8, 1),
  RGB24(128, 1, 3),
  INT8(256, 1, 1),
  UINT16(512, 2, 1),
  UINT32(768, 4, 1),
  INT64(1024, 8, 1),
  UINT64(1280, 8, 1),
  RGBA32(2304, 1, 4);

  final short code;
  final int sampleBytes;
  final int channels;

  NiftiType(int code, int sampleBytes, int channels) {
    this.code = (short) code;
    this.sampleBytes = sampleBytes;
    this.channels = channels;
  }

  static Optional<NiftiType> of(short code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
  }

  double read(ByteBuffer data, int index) {
    int at = index * sampleBytes;
    return switch (this) {
      case UINT8, RGB24, RGBA32 -> Byte.toUnsignedInt(data.get(at));
      case INT8 -> data.get(at);
      case INT16 -> data.getShort(at);
      case UINT16 -> data.getChar(at);
      case INT32 -> data.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
      case INT64 -> (double) data.getLong(at);
      case UINT64 -> (double) (data.getLong(at) >>> 1) * 2 + (double) (data.getLong(at) & 1);
      case FLOAT32 -> data.getFloat(at);
      case FLOAT64 -> data.getDouble(at);
    };
  }
}
