import { once } from "node:events";
import { type AddressInfo, type Socket, connect, createServer } from "node:net";

/** A loopback proxy that can cut its connections at any byte. Without a port behind it, it only listens. */
export async function startTcpProxy(serverPort?: number) {
  const sockets = new Set<Socket>();
  const track = (socket: Socket) => {
    sockets.add(socket);
    return socket.on("error", () => {}).on("close", () => sockets.delete(socket));
  };
  const cutAll = () => sockets.forEach((socket) => socket.destroy());
  const listener = createServer((client) => {
    track(client);
    if (serverPort === undefined) return;
    const server = track(connect(serverPort, "127.0.0.1"));
    let passed = 0;
    client.pipe(server);
    client.on("drain", () => server.resume()).on("close", () => server.destroy());
    server.on("close", () => client.destroy());
    server.on("data", (bytes: Buffer) => {
      const room = proxy.cutEvery - passed;
      passed += bytes.length;
      proxy.bytesToClient += bytes.length;
      if (bytes.length < room) return void (client.write(bytes) || server.pause());
      proxy.cuts++;
      server.pause();
      client.write(bytes.subarray(0, room), () => client.destroy());
    });
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const proxy = {
    url: `sc://127.0.0.1:${(listener.address() as AddressInfo).port}`,
    /** The bytes that one connection carries to the client before it is cut. */
    cutEvery: Infinity,
    cuts: 0,
    bytesToClient: 0,
    async stop() {
      cutAll();
      await new Promise((resolve) => listener.close(resolve));
    },
  };
  return proxy;
}
