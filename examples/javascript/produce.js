// Sends one request that is needed now.
// node produce.js BROKER REGISTRY RETAILER REQUEST_ID ITEM QUANTITY
const { AvroSerializer, SchemaRegistryClient, SerdeType } = require('@confluentinc/schemaregistry');
const { Kafka, Partitioners, logLevel } = require('kafkajs');

async function main([broker, registry, retailer, requestId, item, quantity]) {
  const topic = 'demand-requests';
  const client = new SchemaRegistryClient({ baseURLs: [registry] });
  // The registered schema, not one guessed from the object below.
  const serializer = new AvroSerializer(client, SerdeType.VALUE, { useLatestVersion: true });
  const value = await serializer.serialize(topic, {
    request_id: requestId,
    item,
    quantity: Number(quantity),
    deadline: Date.now(),
    arrival: null,
    supplier: '',
    revision: 0,
  });

  const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.ERROR });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.send({ topic, messages: [{ key: retailer, value }] });
  await producer.disconnect();
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
