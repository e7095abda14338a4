import type { Server } from '@grpc/grpc-js';
import type { PackageDefinition } from '@grpc/proto-loader';
import { ReflectionService } from '@grpc/reflection';
import descriptor, {
  type IDescriptorProto,
  type IFileDescriptorProto,
} from 'protobufjs/ext/descriptor/index.js';

export function addReflection(server: Server, definitions: PackageDefinition): void {
  const mended = Object.entries(definitions).map(([name, definition]) => {
    const files = definition.fileDescriptorProtos;
    return [
      name,
      Array.isArray(files) ? { ...definition, fileDescriptorProtos: files.map(mendFile) } : definition,
    ];
  });
  new ReflectionService(Object.fromEntries(mended) as PackageDefinition).addToServer(server);
}

function mendFile(bytes: Buffer): Uint8Array {
  const file = descriptor.FileDescriptorProto.decode(bytes);
  (file as IFileDescriptorProto).messageType?.forEach(nameMapEntries);
  return descriptor.FileDescriptorProto.encode(file).finish();
}

/**
 * The entries of a map `statuses` must be of a type named `StatusesEntry`, and protobuf.js leaves the suffix out.
 * Strict clients, grpcurl among them, then refuse the whole file, as they would that of the health service.
 */
function nameMapEntries({ field: fields = [], nestedType = [] }: IDescriptorProto): void {
  for (const nested of nestedType) {
    nameMapEntries(nested);
    const map = nested.options?.mapEntry && fields.find(({ typeName }) => typeName === nested.name);
    if (!map) continue;
    const words = (map.name ?? '').split('_').map((word) => word.charAt(0).toUpperCase() + word.slice(1));
    nested.name = map.typeName = `${words.join('')}Entry`;
  }
}
