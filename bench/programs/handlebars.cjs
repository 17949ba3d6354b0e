const Handlebars = require('handlebars');
const { orders, size } = require('./inputs.cjs');

const page = `<h1>{{title}}</h1>
{{#each orders}}
  <section id="order-{{id}}">{{#if customer.active}}<b>{{customer.name}}</b>{{else}}{{customer.email}}{{/if}}
  <p>{{note}}</p><ul>{{#each items}}<li>{{@index}}: {{sku}} x {{quantity}}</li>{{/each}}</ul></section>
{{/each}}`;
const render = Handlebars.compile(page);
let total = 0;
for (let round = 0; round < size; round++)
  total += Handlebars.precompile(page).length + render({ title: 'Orders', orders }).length;
console.log(total);
