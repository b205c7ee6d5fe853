import { Module } from '@nestjs/common';
import { HealthController } from './health.controller';
import { OrdersModule } from './orders/orders.module';
import { ProductsModule } from './products/products.module';

@Module({ imports: [OrdersModule, ProductsModule], controllers: [HealthController] })
export class AppModule {}
