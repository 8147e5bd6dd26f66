// Prints orders as JSON, one to a line, until it is stopped.
// node consume.js BROKER REGISTRY
const { AvroDeserializer, SchemaRegistryClient, SerdeType } = require('@confluentinc/schemaregistry');
const { Kafka, logLevel } = require('kafkajs');

async function main([broker, registry]) {
  const client = new SchemaRegistryClient({ baseURLs: [registry] });
  const deserializer = new AvroDeserializer(client, SerdeType.VALUE, {});

  const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING });
  // Uncommitted records include orders whose transaction was aborted.
  const consumer = kafka.consumer({ groupId: 'purchasing-javascript', readUncommitted: false });
  await consumer.connect();
  await consumer.subscribe({ topic: 'replenishment-orders', fromBeginning: true });
  await consumer.run({
    // A restart can deliver a record again: let purchasing take each (order_id, part) only once.
    eachMessage: async ({ topic, message }) => {
      console.log(JSON.stringify(await deserializer.deserialize(topic, message.value)));
    },
  });
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
